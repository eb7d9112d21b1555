# Makes fish.csv: three areas of a stock whose females outgrow its males. Lengths are in cm.
population:
  ages: {min: 1, max: 8}
  proportions: [0.22, 0.16, 0.27, 0.13, 0.09, 0.06, 0.04, 0.03]
  measurements:
    - {column: length, mean: curvilinear, sd: linear}
  readers: [age]
  parameters:
    length.mean.first: 24
    length.mean.last: 86
    length.mean.shape: 0.22
    length.sd.first: 2.5
    length.sd.last: 6
  sexes:
    femaleShare: [0.5, 0.5, 0.52, 0.55, 0.6, 0.65, 0.7, 0.75]
    maleParameters: {length.mean.last: 68, length.mean.shape: 0.32, length.sd.last: 5}
    unsexedBelow: 26
  round: {length: 1}
samples:
  - {group: {area: north}, growth: 1.08, size: 900, measure: [length], tally: true,
     subsample: {size: 200, design: length-stratified, classWidth: 5, read: [age]}}
  - {group: {area: middle}, growth: 1.0, size: 600, measure: [length], tally: true,
     subsample: {size: 120, design: length-stratified, classWidth: 5, read: [age]}}
  - {group: {area: south}, growth: 0.92, size: 400, measure: [length], tally: true,
     proportions: [0.3, 0.19, 0.27, 0.1, 0.06, 0.04, 0.025, 0.015],
     subsample: {size: 20, read: [age]}}
seed: 1
