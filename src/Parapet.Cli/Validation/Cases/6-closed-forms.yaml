title: Fault trees
basis: derived
about: |
  Events a to d have a probability of 0.1, e has 0.2, and x and y have 1E-18.
run: [fta, validation/trees.xml, "--importance"]
under: trees
tables:
  - title: Probability and cut sets
    checks:
      - {what: (a or b) and (a or c), in: 0.1 + 0.9 × 0.1², is: 1.0900E-01, at: shared/probability}
      - {what: "3 of a, b, c and d", in: 4 × 0.1³ × 0.9 + 0.1⁴, is: 3.7000E-03, at: vote/probability}
      - {what: a and not e, in: 0.1 × 0.8, is: 8.0000E-02, at: negated/probability}
      - {what: a xor e, in: 0.1 × 0.8 + 0.9 × 0.2, is: 2.6000E-01, at: either/probability}
      - {what: x or y, in: 2E-18 − 1E-36, is: 2.0000E-18, at: tiny/probability}
      - {what: "1E-5 /h or Weibull(10 y, 2), at 1 y", in: 1 − exp(−0.0876 − 0.1²), is: 9.2988E-02, at: ageing/probability}
      - {what: a or (a and e), in: 0.1, is: 1.0000E-01, at: repeated/probability}
      - {what: Cut sets of 3 of 4, in: "C(4, 3)", is: 4, at: vote/cut_set_count}
      - {what: Cut sets of a or (a and e), in: a absorbs the other, is: 1, at: repeated/cut_set_count}
  - title: Importance of b in (a or b) and (a or c)
    about: |
      P is 0.109. It is 0.19 if b has occurred, and 0.1 if b cannot.
    under: trees/shared/importance/b
    checks:
      - {what: Birnbaum, in: 0.19 − 0.1, is: 0.09000, at: birnbaum}
      - {what: Criticality, in: 0.09 × 0.1/P, is: 0.08257, at: criticality}
      - {what: Diagnosis, in: 0.19 × 0.1/P, is: 0.17431, at: diagnosis}
      - {what: Risk achievement worth, in: 0.19/P, is: 1.74312, at: raw}
      - {what: Risk reduction worth, in: P/0.1, is: 1.09000, at: rrw}
---
title: Safety functions
basis: derived
about: |
  In these forms m(z) = (1 − exp(−z))/z, the mean of exp(−λt) over an interval with λT = z. Repairs take no time.
under: functions
tables:
  - title: Votes by the exact method
    about: |
      Each channel has λDU = 2000 FIT and a full test each year, so x = λT = 0.01752.
    run: [sil, validation/votes.yaml]
    checks:
      - {what: "PFDavg, 1oo1", in: 1 − m(x), is: 8.7091E-03, at: 1oo1/pfd_avg}
      - {what: "PFDavg, 1oo2", in: 1 − 2m(x) + m(2x), is: 1.0098E-04, at: 1oo2/pfd_avg}
      - {what: "PFDavg, 2oo3", in: 1 − 3m(2x) + 2m(3x), is: 3.0032E-04, at: 2oo3/pfd_avg}
      - {what: "PFDavg, 3oo4", in: 1 − 4m(3x) + 3m(4x), is: 5.9542E-04, at: 3oo4/pfd_avg}
      - {what: "PFDavg, 1oo2, β 10%", in: 1 − 2m(x) + m(1.9x), is: 9.5728E-04, at: common-cause/pfd_avg}
      - {what: "PFDavg, 1oo2, staggered", in: 1 − (1 + exp(−x/2))·m(x/2) + exp(−x/2)·m(x), is: 6.3280E-05, at: staggered/pfd_avg}
      - {what: "PFH, 1oo2", in: (1 − exp(−x))²/T, is: 3.4432E-08 /h, at: 1oo2/pfh}
  - title: Incomplete tests
    about: |
      A valve has λDU = 1000 FIT and a yearly test of 70% coverage, so x = λT = 0.00876. It is renewed after n years. The simplified
      form is Generowicz's equation, (λDU − λDN)·T/2 + λDN·TM/2.
    run: [assess, validation/coverage.yaml]
    checks:
      - {what: "PFDavg, simplified, n = 20", in: 0.7x/2 + 0.3nx/2, is: 2.9346E-02, at: whole-life/methods/simplified/pfd_avg}
      - {what: "PFDavg, exact, n = 20", in: 1 − m(x)·m(0.3nx)/m(0.3x), is: 2.8805E-02, at: whole-life/pfd_avg}
      - {what: "PFDavg, simplified, n = 4", in: 0.7x/2 + 0.3nx/2, is: 8.3220E-03, at: shortened/methods/simplified/pfd_avg}
      - {what: "PFDavg, exact, n = 4", in: 1 − m(x)·m(0.3nx)/m(0.3x), is: 8.2800E-03, at: shortened/pfd_avg}
---
title: Hazard frequency
basis: derived
about: |
  A knock-out drum overfills if its level loop fails high (0.1 /y), or if the feed surges (0.5 /y) while the loop is stuck (2%), and
  its trip has failed. The trip is the 1oo1 function above. The study has no data for the other causes, so Parapet calls this
  frequency a lower bound.
run: [synth, examples/knockout-drum]
tables:
  - title: From a device to a hazard
    checks:
      - {what: Liquid reaches the compressor, in: (0.1 + 0.5 × 0.02)·(1 − m(0.01752)), is: 9.580E-04 /y,
         at: hazards/liquid-to-compressor/frequency}
---
title: Permits
basis: derived
about: |
  For the case of Montecchi et al., each metric is the integral over the 12 h of λ·exp(−λt)·Π qᵢ(t), where λ is the leak's rate and
  qᵢ(t) is the chance that detector i, or the crew, misses a leak at t. An isolated detector has q = 1.
under: permits/WP1
explanations:
  sampled: |
    Simulation stops when its 99% interval is within 5% of its estimate, which can fall on either side. The tolerance is about twice
    that.
tables:
  - title: The gas leak
    run: [permit, examples/gas-leak, WP1]
    under: permits/WP1/metrics/GasDetectionX
    in: The integral
    checks:
      - {what: "Alone: late in X1", is: 1.7637E-05, at: late-X1/value, set: [permits.WP2.status=rejected]}
      - {what: "Alone: late in X2", is: 7.2466E-05, at: late-X2/value, set: [permits.WP2.status=rejected]}
      - {what: "Alone: missed in X1", is: 1.6709E-08, at: missed-X1/value, set: [permits.WP2.status=rejected]}
      - {what: "A isolated: late in X1", is: 2.4369E-05, at: late-X1/value, set: [permits.WP2.isolates.0.equipment=A]}
      - {what: "A isolated: late in X2", is: 7.2466E-05, at: late-X2/value, set: [permits.WP2.isolates.0.equipment=A]}
      - {what: "A isolated: missed in X1", is: 2.4618E-08, at: missed-X1/value, set: [permits.WP2.isolates.0.equipment=A]}
      - {what: "B isolated: late in X1", is: 9.3865E-05, at: late-X1/value}
      - {what: "B isolated: late in X2", is: 7.2466E-05, at: late-X2/value}
      - {what: "B isolated: missed in X1", is: 3.4031E-06, at: missed-X1/value}
      - {what: "C isolated: late in X1", is: 1.7637E-05, at: late-X1/value, set: [permits.WP2.isolates.0.equipment=C]}
      - {what: "C isolated: late in X2", is: 1.8620E-04, at: late-X2/value, set: [permits.WP2.isolates.0.equipment=C]}
      - {what: "C isolated: missed in X1", is: 1.4115E-07, at: missed-X1/value, set: [permits.WP2.isolates.0.equipment=C]}
      - {what: "Alone, λC = 2.85E-4 /h: late in X1", is: 1.7637E-05, at: late-X1/value,
         set: [permits.WP2.status=rejected, equipment.C.failure_rate=2.85e-4 /h]}
      - {what: "Alone, λC = 2.85E-4 /h: late in X2", is: 2.5121E-04, at: late-X2/value,
         set: [permits.WP2.status=rejected, equipment.C.failure_rate=2.85e-4 /h]}
      - {what: "Alone, λC = 2.85E-4 /h: missed in X1", is: 8.7030E-08, at: missed-X1/value,
         set: [permits.WP2.status=rejected, equipment.C.failure_rate=2.85e-4 /h]}
      - {what: "B isolated, λC = 2.85E-6 /h: late in X1", is: 9.3865E-05, at: late-X1/value, set: [equipment.C.failure_rate=2.85e-6 /h]}
      - {what: "B isolated, λC = 2.85E-6 /h: late in X2", is: 3.4577E-05, at: late-X2/value, set: [equipment.C.failure_rate=2.85e-6 /h]}
      - {what: "B isolated, λC = 2.85E-6 /h: missed in X1", is: 3.6712E-07, at: missed-X1/value, set: [equipment.C.failure_rate=2.85e-6 /h]}
      - {what: "Alone: missed in X1, by simulation", is: 1.7E-08, at: missed-X1/value,
         run: [permit, examples/gas-leak, WP1, "--method", simulate, "--seed", 1, "--precision", 5%], set: [permits.WP2.status=rejected],
         within: 0.2E-08, why: sampled, cautious: higher}
  - title: A consumable barrier and shared power
    about: |
      In 8 h of work, fires start at 0.05 /h and two extinguishers stop one each. Two detectors share a supply.

      F(λ, t) is 1 − exp(−λt), with λ per hour and t in hours since renewal.
    run: [permit, validation/shift.yaml]
    under: permits/WP1/metrics/Fire
    checks:
      - {what: A third fire starts, in: 1 − exp(−0.4)·(1 + 0.4 + 0.4²/2), is: 7.9263E-03, at: spread/value}
      - {what: Both detectors are failed at the end, in: "u + (1 − u)·F(2E-5, 4008)·F(2E-5, 1008), u = F(5E-6, 2008)", is: 1.1512E-02,
         at: blind/value}
