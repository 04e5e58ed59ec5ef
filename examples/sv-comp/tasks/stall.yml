format_version: '2.0'
input_files: stall.c
properties:
  - property_file: ../termination.prp
    expected_verdict: false
options:
  language: C
  data_model: ILP32
