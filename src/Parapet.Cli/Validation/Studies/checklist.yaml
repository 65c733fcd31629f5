# The answers of Table 16 in exida's report on the Rosemount 3144P, and the improvements that its text proposes.
name: Beta checklist

devices:
  transmitter: {type: B, rates: {du: 59 FIT, dd: 28 FIT, sd: 2311 FIT}}

functions:
  example:
    subsystems:
      sensors:
        device: transmitter
        voting: 2oo3
        tests: [{coverage: 100%, every: 1 y}]
        beta_checklist: &answers
          separate_boards: true
          separate_cabinets: true
          no_cross_connection: true
          proven_techniques: true
          proven_hardware: true
          surge_protection: true
          derated_components: true
          causes_designed_out: true
          design_reviews: true
          field_failures_analysed: true
          off_site_repair: true
          diagnostics_name_module: true
          limited_access: true
          within_tested_environment: true
          immunity_tested: true
  improved:
    subsystems:
      sensors:
        device: transmitter
        voting: 2oo3
        tests: [{coverage: 100%, every: 1 y}]
        beta_checklist:
          <<: *answers
          designers_trained: true
          maintainers_trained: true
          root_cause_procedure: true
          staggered_maintenance: true
          no_relocation: true
