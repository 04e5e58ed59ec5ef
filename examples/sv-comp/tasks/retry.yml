format_version: '2.0'
input_files: retry.c
properties:
  - property_file: ../termination.prp
    expected_verdict: true
options:
  language: C
  data_model: ILP32
