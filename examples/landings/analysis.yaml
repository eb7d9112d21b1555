# Simulated market samples, raised to the landings of each gear and area.
measurements: [length]
readers: [age]
samples:
  - {file: fish.csv, by: [gear, area], cluster: trip, bodyWeight: kg}
landings: {file: landings.csv, weight: tonnes, scale: 1000}
