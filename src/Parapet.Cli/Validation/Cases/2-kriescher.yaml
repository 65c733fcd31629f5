title: Kriescher et al. on valve test coverage
basis: published
about: |
  S. Kriescher, R. Thomas, C. Phillips, N. Mac Parthaláin and D. J. Smith, "A Novel Approach to Estimating Proof Test Coverage for
  Emergency Shutdown Valves using a Fuzzy Inference System", 2025. The inputs are the 34 rows of its Table I, as seven experts rate
  them. Its three synthetic datasets are not published. FTC is failure to close, and DOP is delayed operation. §IV.B swaps their
  figures for the partial stroke; Parapet follows Table IV.
run: [fmeda, examples/esdv]
explanations:
  totals: |
    Parapet adds the 34 printed rows, which are whole numbers. The paper's totals are up to 3 FIT from those sums, as they would be if
    it added the rates before it rounded them.
  dataset4: |
    The paper's rows for dataset 4 add up to 1368 FIT, of which 327 FIT are leaks that a stroke cannot reveal. That gives 76.1% for
    the full stroke and 56.4% for the partial one. The rounding of the rows is too small to account for 77%, and we do not know the
    cause.
  fitted: |
    The paper prints 10 of its 42 rules, and its membership functions are not available to us. Parapet's system keeps those rules and
    is fitted to the crisp coverage, so it is held to within 3 points of the paper's crisp figure. The paper's system strays from 6
    points below that to 18 above, and 22 above on a dataset that it does not publish. Where it falls below, Parapet's figure is the
    higher. A safety function uses the crisp coverage unless the study asks for the fuzzy one.
  closer: |
    Parapet's system is fitted to the crisp product, in part on these same rows, so it follows that more closely. This shows a good
    fit and is no independent evidence about the valve. The paper's means include its three unpublished datasets; Parapet's are over
    the seven, for the rows that the test can reveal. [Fuzzy inference](fuzzy.md) gives the figures with each dataset left out.
tables:
  - title: Total dangerous rate
    in: Table I
    under: devices/esdv/opinions
    cautious: higher
    checks:
      - {what: Dataset 1, is: 1021 FIT, at: Dataset 1 (FIT)/du, expect: 1023 FIT, why: totals}
      - {what: Dataset 2, is: 2248 FIT, at: Dataset 2 (FIT)/du, expect: 2251 FIT, why: totals}
      - {what: Dataset 3, is: 1808 FIT, at: Dataset 3 (FIT)/du, expect: 1811 FIT, why: totals}
      - {what: Dataset 4, is: 1369 FIT, at: Dataset 4 (FIT)/du, expect: 1368 FIT, why: totals}
      - {what: Dataset 5, is: 1040 FIT, at: Dataset 5 (FIT)/du, expect: 1042 FIT, why: totals}
      - {what: Dataset 6, is: 786 FIT, at: Dataset 6 (FIT)/du, expect: 785 FIT, why: totals}
      - {what: Dataset 7, is: 491 FIT, at: Dataset 7 (FIT)/du}
  - title: Crisp coverage
    in: Table IV
    under: devices/esdv/tests
    cautious: lower
    checks:
      - {what: "Full stroke, dataset 1", is: 82%, at: full-stroke/opinions/Dataset 1 (FIT)/ptc}
      - {what: "Full stroke, dataset 2", is: 82%, at: full-stroke/opinions/Dataset 2 (FIT)/ptc}
      - {what: "Full stroke, dataset 3", is: 81%, at: full-stroke/opinions/Dataset 3 (FIT)/ptc}
      - {what: "Full stroke, dataset 4", is: 77%, at: full-stroke/opinions/Dataset 4 (FIT)/ptc, expect: 76.1%, why: dataset4}
      - {what: "Full stroke, dataset 5", is: 71%, at: full-stroke/opinions/Dataset 5 (FIT)/ptc}
      - {what: "Full stroke, dataset 6", is: 87%, at: full-stroke/opinions/Dataset 6 (FIT)/ptc}
      - {what: "Full stroke, dataset 7", is: 84%, at: full-stroke/opinions/Dataset 7 (FIT)/ptc}
      - {what: "FTC 0.7, DOP 0.8, dataset 1", is: 60%, at: partial-stroke/opinions/Dataset 1 (FIT)/ptc}
      - {what: "FTC 0.7, DOP 0.8, dataset 2", is: 61%, at: partial-stroke/opinions/Dataset 2 (FIT)/ptc}
      - {what: "FTC 0.7, DOP 0.8, dataset 3", is: 60%, at: partial-stroke/opinions/Dataset 3 (FIT)/ptc}
      - {what: "FTC 0.7, DOP 0.8, dataset 4", is: 57%, at: partial-stroke/opinions/Dataset 4 (FIT)/ptc, expect: 56.4%, why: dataset4}
      - {what: "FTC 0.7, DOP 0.8, dataset 5", is: 54%, at: partial-stroke/opinions/Dataset 5 (FIT)/ptc}
      - {what: "FTC 0.7, DOP 0.8, dataset 6", is: 65%, at: partial-stroke/opinions/Dataset 6 (FIT)/ptc}
      - {what: "FTC 0.7, DOP 0.8, dataset 7", is: 62%, at: partial-stroke/opinions/Dataset 7 (FIT)/ptc}
      - {what: "FTC 0.5, DOP 0.5, dataset 1", is: 41%, at: short-stroke/opinions/Dataset 1 (FIT)/ptc}
      - {what: "FTC 0.5, DOP 0.5, dataset 2", is: 41%, at: short-stroke/opinions/Dataset 2 (FIT)/ptc}
      - {what: "FTC 0.5, DOP 0.5, dataset 3", is: 41%, at: short-stroke/opinions/Dataset 3 (FIT)/ptc}
      - {what: "FTC 0.5, DOP 0.5, dataset 4", is: 38%, at: short-stroke/opinions/Dataset 4 (FIT)/ptc}
      - {what: "FTC 0.5, DOP 0.5, dataset 5", is: 36%, at: short-stroke/opinions/Dataset 5 (FIT)/ptc}
      - {what: "FTC 0.5, DOP 0.5, dataset 6", is: 44%, at: short-stroke/opinions/Dataset 6 (FIT)/ptc}
      - {what: "FTC 0.5, DOP 0.5, dataset 7", is: 42%, at: short-stroke/opinions/Dataset 7 (FIT)/ptc}
  - title: Fuzzy coverage
    in: Table IV
    under: devices/esdv/tests
    cautious: lower
    within: 3%
    why: fitted
    checks:
      - {what: "Full stroke, dataset 1", is: 81%, at: full-stroke/opinions/Dataset 1 (FIT)/fuzzy_ptc, expect: 82%}
      - {what: "Full stroke, dataset 2", is: 83%, at: full-stroke/opinions/Dataset 2 (FIT)/fuzzy_ptc, expect: 82%}
      - {what: "Full stroke, dataset 3", is: 81%, at: full-stroke/opinions/Dataset 3 (FIT)/fuzzy_ptc, expect: 81%}
      - {what: "Full stroke, dataset 4", is: 76%, at: full-stroke/opinions/Dataset 4 (FIT)/fuzzy_ptc, expect: 77%}
      - {what: "Full stroke, dataset 5", is: 72%, at: full-stroke/opinions/Dataset 5 (FIT)/fuzzy_ptc, expect: 71%}
      - {what: "Full stroke, dataset 6", is: 88%, at: full-stroke/opinions/Dataset 6 (FIT)/fuzzy_ptc, expect: 87%}
      - {what: "Full stroke, dataset 7", is: 84%, at: full-stroke/opinions/Dataset 7 (FIT)/fuzzy_ptc, expect: 84%}
      - {what: "FTC 0.7, DOP 0.8, dataset 1", is: 70%, at: partial-stroke/opinions/Dataset 1 (FIT)/fuzzy_ptc, expect: 60%}
      - {what: "FTC 0.7, DOP 0.8, dataset 2", is: 58%, at: partial-stroke/opinions/Dataset 2 (FIT)/fuzzy_ptc, expect: 61%}
      - {what: "FTC 0.7, DOP 0.8, dataset 3", is: 61%, at: partial-stroke/opinions/Dataset 3 (FIT)/fuzzy_ptc, expect: 60%}
      - {what: "FTC 0.7, DOP 0.8, dataset 4", is: 59%, at: partial-stroke/opinions/Dataset 4 (FIT)/fuzzy_ptc, expect: 57%}
      - {what: "FTC 0.7, DOP 0.8, dataset 5", is: 61%, at: partial-stroke/opinions/Dataset 5 (FIT)/fuzzy_ptc, expect: 54%}
      - {what: "FTC 0.7, DOP 0.8, dataset 6", is: 76%, at: partial-stroke/opinions/Dataset 6 (FIT)/fuzzy_ptc, expect: 65%}
      - {what: "FTC 0.7, DOP 0.8, dataset 7", is: 80%, at: partial-stroke/opinions/Dataset 7 (FIT)/fuzzy_ptc, expect: 62%}
      - {what: "FTC 0.5, DOP 0.5, dataset 1", is: 43%, at: short-stroke/opinions/Dataset 1 (FIT)/fuzzy_ptc, expect: 41%}
      - {what: "FTC 0.5, DOP 0.5, dataset 2", is: 41%, at: short-stroke/opinions/Dataset 2 (FIT)/fuzzy_ptc, expect: 41%}
      - {what: "FTC 0.5, DOP 0.5, dataset 3", is: 44%, at: short-stroke/opinions/Dataset 3 (FIT)/fuzzy_ptc, expect: 41%}
      - {what: "FTC 0.5, DOP 0.5, dataset 4", is: 40%, at: short-stroke/opinions/Dataset 4 (FIT)/fuzzy_ptc, expect: 38%}
      - {what: "FTC 0.5, DOP 0.5, dataset 5", is: 37%, at: short-stroke/opinions/Dataset 5 (FIT)/fuzzy_ptc, expect: 36%}
      - {what: "FTC 0.5, DOP 0.5, dataset 6", is: 42%, at: short-stroke/opinions/Dataset 6 (FIT)/fuzzy_ptc, expect: 44%}
      - {what: "FTC 0.5, DOP 0.5, dataset 7", is: 36%, at: short-stroke/opinions/Dataset 7 (FIT)/fuzzy_ptc, expect: 42%}
  - title: Error of the fuzzy system against the crisp product
    in: Table II
    under: devices/esdv/tests
    cautious: neither
    why: closer
    checks:
      - {what: "RMSE, full stroke", is: 5.8 FIT, at: full-stroke/opinions/*/fuzzy_revealed, fit: rmse,
         against: full-stroke/opinions/*/revealed, expect: 0 FIT, within: 1 FIT}
      - {what: "R², full stroke", is: 0.97, at: full-stroke/opinions/*/fuzzy_revealed, fit: r-squared,
         against: full-stroke/opinions/*/revealed, expect: 1, within: 0.001}
      - {what: "RMSE, FTC 0.7, DOP 0.8", is: 9.5 FIT, at: partial-stroke/opinions/*/fuzzy_revealed, fit: rmse,
         against: partial-stroke/opinions/*/revealed, expect: 0 FIT, within: 1 FIT}
      - {what: "R², FTC 0.7, DOP 0.8", is: 0.92, at: partial-stroke/opinions/*/fuzzy_revealed, fit: r-squared,
         against: partial-stroke/opinions/*/revealed, expect: 1, within: 0.001}
      - {what: "RMSE, FTC 0.5, DOP 0.5", is: 5.0 FIT, at: short-stroke/opinions/*/fuzzy_revealed, fit: rmse,
         against: short-stroke/opinions/*/revealed, expect: 0 FIT, within: 1 FIT}
      - {what: "R², FTC 0.5, DOP 0.5", is: 0.96, at: short-stroke/opinions/*/fuzzy_revealed, fit: r-squared,
         against: short-stroke/opinions/*/revealed, expect: 1, within: 0.001}
