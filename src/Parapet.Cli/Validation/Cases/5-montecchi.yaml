title: Montecchi et al. on work permits
basis: published
about: |
  L. Montecchi, A. Refsdal, P. Lollini and A. Bondavalli, "A Model-Based Approach to Support Safety-Related Decisions in the Petroleum
  Domain". The inputs are its Table I, with its limits of 1E-04 for late detection and 1E-06 for none. Its probabilities are only
  plotted, and our copy lacks the plots. So these rows check what its text says of them, and the [closed forms](#permits) check the
  numbers. A verdict of `within-limits` stands for the paper's acceptance.
run: [permit, examples/gas-leak, WP1]
under: permits/WP1
explanations:
  timeline: |
    Parapet gives the concurrent permit a timeline of its own, besides those of the work and of the three detectors.
  disabler: |
    The paper builds one for each detector. Parapet builds one only for the detector that is isolated.
tables:
  - title: Verdicts on the hot work
    about: |
      A detector gets one try, at the instant of the leak. That is our reading of the paper, and the cautious one. With λC = 2.85E-4
      /h the text puts late detection in X2 slightly above its limit, where Parapet finds 2.5 times the limit. For Fig. 15 the text
      says that a λC below 2.85E-5 /h could be accepted; we take a tenth of that.
    in: "§VI.C, Fig. 13"
    checks:
      - {what: Alone, is: within-limits, at: verdict, set: [permits.WP2.status=rejected]}
      - {what: A isolated, is: within-limits, at: verdict, set: [permits.WP2.isolates.0.equipment=A]}
      - {what: B isolated, is: warning, at: verdict}
      - {what: "B isolated: missed leak in X1 over its limit", is: yes, at: metrics/GasDetectionX/missed-X1/exceeded}
      - {what: "B isolated: missed leak in X2 over its limit", is: yes, at: metrics/GasDetectionX/missed-X2/exceeded}
      - {what: C isolated, is: warning, at: verdict, set: [permits.WP2.isolates.0.equipment=C]}
      - {what: "C isolated: late detection in X2 over its limit", is: yes, at: metrics/GasDetectionX/late-X2/exceeded,
         set: [permits.WP2.isolates.0.equipment=C]}
      - {what: "Alone, λC = 2.85E-4 /h", in: "§VI.C, Fig. 14", is: warning, at: verdict,
         set: [permits.WP2.status=rejected, equipment.C.failure_rate=2.85e-4 /h]}
      - {what: "The same: late detection in X2 over its limit", in: "§VI.C, Fig. 14", is: yes, at: metrics/GasDetectionX/late-X2/exceeded,
         set: [permits.WP2.status=rejected, equipment.C.failure_rate=2.85e-4 /h]}
      - {what: "B isolated, λC = 2.85E-6 /h", in: "§VI.C, Fig. 15", is: within-limits, at: verdict,
         set: [equipment.C.failure_rate=2.85e-6 /h]}
  - title: Instances of the templates
    in: §VI.B
    under: permits/WP1/templates
    cautious: neither
    checks:
      - {what: EventOccurrence, is: 2, at: EventOccurrence}
      - {what: GenericComponent, is: 4, at: GenericComponent}
      - {what: Detector, is: 8, at: Detector}
      - {what: Timeline, is: 4, at: Timeline, expect: 5, why: timeline}
      - {what: Disabler, is: 3, at: Disabler, expect: 1, why: disabler}
