title: exida on the Rosemount 3144P
basis: published
about: |
  J. C. Grebe and R. Amkreutz, "Failure Modes, Effects and Diagnostic Analysis: 3144P SIS Temperature Transmitter", exida report ROS
  04/08-19 R003, V2 R1, 2006. The inputs are the transmitter's rates by category (Tables 4 and 5) and the sensing elements' rates and
  modes (Tables 7 to 9).
run: [assess, examples/3144p]
under: devices
explanations:
  sff: |
    The report's own Tables 4 and 5 give 1 − 41/530 = 92.26% for dual T/C, 1 − 39/510 = 92.353% for single RTD and 1 − 38/524 =
    92.748% for dual RTD. Each rounds to a tenth of a point from the printed figure; only single T/C, 1 − 41/516 = 92.05%, rounds to
    it. The report may have worked from more digits than it prints: a change of 0.1 FIT in λDU would give each of its figures. All lie
    in the same band of the architectural constraints.
  su: |
    The report counts 107 FIT of no-effect and 5 FIT of annunciation failures as safe undetected, as IEC 61508:2000 did. Parapet keeps
    them apart from λSU, as the 2010 edition does, so they cannot raise the SFF that limits the SIL.
  edition: |
    The 2010 edition leaves no-effect and annunciation failures out of both sums: 1 − 39/398 = 90.20%. This is the SFF that Parapet
    uses for the architectural constraints.
tables:
  - title: Safe failure fraction
    about: |
      The report follows IEC 61508:2000, so all rows but the last use `sff_2000`.
    cautious: lower
    checks:
      - {what: "Transmitter, single T/C", in: Table 6, is: 92.1%, at: 3144P-single-tc/sff_2000}
      - {what: "Transmitter, dual T/C", in: Table 6, is: 92.2%, at: 3144P-dual-tc/sff_2000, expect: 92.26%, why: sff}
      - {what: "Transmitter, single RTD", in: Table 6, is: 92.3%, at: 3144P-single-rtd/sff_2000, expect: 92.353%, why: sff}
      - {what: "Transmitter, dual RTD", in: Table 6, is: 92.8%, at: 3144P-dual-rtd/sff_2000, expect: 92.748%, why: sff}
      - {what: "Assembly, single T/C", in: Table 1, is: 94.7%, at: single-tc/sff_2000}
      - {what: "Assembly, dual T/C", in: Table 1, is: 99.2%, at: dual-tc/sff_2000}
      - {what: "Assembly, single RTD", in: Table 2, is: 97.6%, at: single-rtd/sff_2000}
      - {what: "Assembly, dual RTD", in: Table 2, is: 98.3%, at: dual-rtd/sff_2000}
      - {what: "Transmitter, single RTD, by the 2010 edition", in: Table 6, is: 92.3%, at: 3144P-single-rtd/sff, expect: 90.20%,
         why: edition}
  - title: Rates of the sensor assemblies
    checks:
      - {what: "Fail low, single T/C", in: Table 1, is: 5089 FIT, at: single-tc/rates/low}
      - {what: "λDU, single T/C", in: Table 1, is: 291 FIT, at: single-tc/rates/du}
      - {what: "Fail low, dual T/C", in: Table 1, is: 5347 FIT, at: dual-tc/rates/low}
      - {what: "λDU, dual T/C", in: Table 1, is: 44 FIT, at: dual-tc/rates/du}
      - {what: "Fail low, single RTD", in: Table 2, is: 2311 FIT, at: single-rtd/rates/low}
      - {what: "λDU, single RTD", in: Table 2, is: 59 FIT, at: single-rtd/rates/du}
      - {what: "Fail low, dual RTD", in: Table 2, is: 2338 FIT, at: dual-rtd/rates/low}
      - {what: "λDU, dual RTD", in: Table 2, is: 42 FIT, at: dual-rtd/rates/du}
      - {what: "Fail low, differential RTDs", in: "App. B, calculation 3", is: 3531 FIT, at: differential-rtd/rates/low}
      - {what: "λDU, differential RTDs", in: "App. B, calculation 3", is: 839 FIT, at: differential-rtd/rates/du}
      - {what: "Fail low, averaged RTDs", in: "App. B, calculation 4", is: 4334 FIT, at: averaged-rtd/rates/low}
      - {what: "λDU, averaged RTDs", in: "App. B, calculation 4", is: 46 FIT, at: averaged-rtd/rates/du}
      - {what: "Fail high, single RTD", in: Table 2, is: 28 FIT, at: single-rtd/rates/high}
  - title: Rates of the single RTD assembly in an application
    in: Table 10
    under: devices/single-rtd/classified
    cautious: lower
    checks:
      - {what: "λSD, low trip", is: 2311 FIT, at: sd}
      - {what: "λSU, low trip", is: 112 FIT, at: su, expect: 0 FIT, why: su}
      - {what: "λDD, low trip", is: 28 FIT, at: dd}
      - {what: "λDU, low trip", is: 59 FIT, at: du}
      - {what: "λSD, high trip", is: 28 FIT, at: sd, set: devices.single-rtd.trip=high}
      - {what: "λSU, high trip", is: 112 FIT, at: su, set: devices.single-rtd.trip=high, expect: 0 FIT, why: su}
      - {what: "λDD, high trip", is: 2311 FIT, at: dd, set: devices.single-rtd.trip=high}
      - {what: "λDU, high trip", is: 59 FIT, at: du, set: devices.single-rtd.trip=high}
  - title: Proof tests of the single RTD assembly
    about: |
      The PFDavg is for a full test each year and no repair time.
    checks:
      - {what: Coverage of proof test 1, in: App. C, is: 72%, at: single-rtd/tests/loop/ptc}
      - {what: Coverage of proof test 2, in: App. C, is: 97%, at: single-rtd/tests/full/ptc}
      - {what: "PFDavg, 1oo1", in: §5.3, is: 2.58E-04, at: low-temperature/pfd_avg, under: functions}
  - title: The beta checklist
    about: |
      The report scores three transmitters in 2oo3 by IEC 61508-6 Annex D. Its printed totals of X and Y, 23 and 37, add up to 60; its
      items add up to 58, which is the score that it uses. It adds that training and better maintenance procedures would take the
      score past 70. The report predates Table D.5, so its β has no factor for the voting, and the study is run with `ccf: beta`.
    run: [sil, validation/checklist.yaml, --set, defaults.ccf=beta]
    under: functions
    in: App. D
    checks:
      - {what: Score, in: Table 16, is: 58, at: example/subsystems/sensors/beta_score}
      - {what: β, is: 5%, at: example/subsystems/sensors/beta}
      - {what: β with training and procedures, is: 2%, at: improved/subsystems/sensors/beta}
