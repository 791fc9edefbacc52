packages:
  - packages/*
  - examples
  - test
  - test/independent
  - bench

allowBuilds:
  node: true
  aws-sdk: false

permissions:
  tsdown:
    skills: false
