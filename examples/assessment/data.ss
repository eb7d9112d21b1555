#V3.30
#C A made-up stock with two sexes, two fisheries and a survey. No number in it is real.
2020 #_StartYr
2024 #_EndYr
1 #_Nseas
 12 #_months/season
2 #_Nsubseasons
1 #_spawn_month
2 #_Nsexes
10 #_Nages
1 #_Nareas
3 #_Nfleets
#_type timing area units need_catch_mult name
 1 -1 1 1 0 TRAWL  # 1
 2 -1 1 1 0 SHRIMP  # 2
 3 1 1 2 0 SURVEY  # 3
#_bycatch fleets
 2 1 1 0 0 0
#_year seas fleet catch catch_se
-999 1 1 500 0.05
2020 1 1 810 0.01
2021 1 1 790 0.01
2022 1 1 880 0.01
2023 1 1 905 0.01
2024 1 1 850 0.01
-9999 0 0 0 0
#_fleet units errtype SD_report
1 1 0 0
2 1 0 0
3 0 0 1
#_year month fleet obs stderr
2022 5 3 5100 0.25
2023 5 3 4300 0.25
-9999 1 1 1 1
1 #_N_fleets_with_discard
2 1 -2
2023 7 2 40 0.3
-9999 0 0 0 0
0 #_use_mean_body_size
2 #_population_length_bin_method
5 #_width
5 #_first
110 #_last
1 #_use_length_composition_data
#_mintailcomp addtocomp combM+F CompressBins CompError ParmSelect minsamplesize
-1 0.0001 0 0 0 0 0.1 # TRAWL
-1 0.0001 0 0 0 0 0.1 # SHRIMP
-1 0.0001 0 0 0 0 0.1 # SURVEY
8 #_N_length_bins
 20 30 40 50 60 70 80 90
#_year month fleet sex part Nsamp females, males
 2022 7 1 3 2 40   0 2 9 14 11 6 3 1   0 3 12 17 9 2 0 0
 2023 7 1 3 2 40   0 1 8 15 12 7 2 1   0 4 11 16 10 3 1 0
 2022 5 3 3 0 60   9 14 12 8 5 3 1 0   10 16 13 7 3 1 0 0
 2023 5 3 3 0 60   7 15 11 9 6 2 1 1   8 17 12 8 2 1 0 0
-9999 0 0 0 0 0   0 0 0 0 0 0 0 0   0 0 0 0 0 0 0 0
6 #_N_age_bins
 1 2 3 4 5 7
2 #_N_ageerror_definitions
 0.5 1.5 2.5 3.5 4.5 5.5 6.5 7.5 8.5 9.5 10.5
 0.2 0.2 0.3 0.4 0.5 0.6 0.7 0.8 0.9 1.0 1.1
 0.5 1.4 2.3 3.2 4.1 5.0 5.9 6.8 7.7 8.6 9.5 # scales
 0.3 0.3 0.4 0.6 0.8 1.0 1.2 1.4 1.6 1.8 2.0
#_mintailcomp addtocomp combM+F CompressBins CompError ParmSelect minsamplesize
-1 0.0001 0 0 0 0 0.1 # TRAWL
-1 0.0001 0 0 0 0 0.1 # SHRIMP
-1 0.0001 0 0 0 0 0.1 # SURVEY
1 #_Lbin_method
#_year month fleet sex part ageerr Lbin_lo Lbin_hi Nsamp females, males
 2022 7 1 3 2 2 -1 -1 30   1 6 12 9 7 3   1 8 13 8 5 1
 2023 7 1 3 2 2 -1 -1 30   0 7 10 11 6 4   2 7 12 9 4 2
 2022 5 3 3 0 1 -1 -1 45   12 11 7 5 4 1   13 12 8 4 2 1
 2023 5 3 3 0 1 -1 -1 45   10 13 8 4 4 2
                           11 13 7 5 3 0
 2023 5 -3 0 0 1 -1 -1 45   21 26 15 9 7 2   0 0 0 0 0 0 # shown, not fitted
-9999 0 0 0 0 0 0 0 0   0 0 0 0 0 0   0 0 0 0 0 0
1 #_use_mean_size_at_age
#_year month fleet sex part ageerr ignore, sizes, and then numbers of fish
 2023 5 3 3 0 1 999   25 38 48 56 65 75   25 36 45 51 57 63
                      10 13 8 4 4 2   11 13 7 5 3 0
-9999 0 0 0 0 0 0   0 0 0 0 0 0   0 0 0 0 0 0
                    0 0 0 0 0 0   0 0 0 0 0 0
0 #_N_environ_variables
0 #_N_sizefreq_methods
0 #_do_tags
0 #_morphcomp_data
0 #_selectivity_priors
999
