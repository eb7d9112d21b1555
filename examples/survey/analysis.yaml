ages: {min: 1, max: 8}
measurements: [length]
readers: [age]
samples:
  - {file: fish.csv, cluster: haul, bodyWeight: kg}
hauls: {file: hauls.csv, stratum: stratum, effort: swept_km2, numbers: caught}
strata: {file: strata.csv, area: km2}
