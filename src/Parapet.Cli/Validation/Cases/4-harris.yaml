title: Harris on fault tree synthesis
basis: published
about: |
  D. J. Harris, "Expert Systems for Fault Tree Synthesis", PhD thesis, Aston University, 1990. Our copy lacks the drawn trees and
  Tables E.1, E.6, E.7 and E.9, so the trip valves' positions and those orders are reconstructed from the text. The thesis prints only
  two cut sets of this plant, in §11.1.4. The others follow from its text and its tables of orders, which are also Parapet's input, so
  they test the synthesis and not the orders. Yes means that the events are a minimal cut set.
under: hazards
cautious: higher
explanations:
  bypass: |
    This is the cut set that the thesis's program gave, and §11.1.4 says that it is wrong: the bypass goes around LLTL1's valve, so
    that trip is no protection. Parapet gives the smaller set that the thesis says is right.
  burst: |
    The text names a leak in L5 as the only single cause. Parapet credits no loop with holding the level of a burst vessel. Table E.3
    takes the same view for the basic plant.
  size: |
    The thesis's drawing is missing from our copy, so the two trees cannot be compared event by event. Its count is for a comparison
    in which combinations with the stuck level loop were not generated; in Parapet's tree those are most of the events. The thesis
    gives 61 events for process unit modelling. The tolerance is our own choice: twice the published size at most.
tables:
  - title: The basic ammonia let-down plant
    run: [synth, examples/ammonia-basic, "--cut-sets", all]
    checks:
      - {what: "Overpressure: V3 open", in: "§10.2, hazard 1", is: yes, at: overpressure/cut_sets/*/events, has: [V3 open]}
      - {what: "Overpressure: LCL1 failed-low", in: "§10.2, hazard 1", is: yes, at: overpressure/cut_sets/*/events, has: [LCL1 failed-low]}
      - {what: "Overpressure: LCL2 failed-high", in: "§10.2, hazard 2; Table E.4", is: yes, at: overpressure/cut_sets/*/events,
         has: [LCL2 failed-high]}
      - {what: "Overpressure: L5 blocked", in: "§10.2, hazard 2; Table E.4", is: yes, at: overpressure/cut_sets/*/events, has: [L5 blocked]}
      - {what: "Overpressure: L5 part-blocked, LCL2 stuck", in: "§10.2, hazard 2; Table E.4", is: yes, at: overpressure/cut_sets/*/events,
         has: [L5 part-blocked, LCL2 stuck]}
      - {what: "Level lost: L5 leak", in: Table E.3, is: yes, at: gas-to-storage/cut_sets/*/events, has: [L5 leak]}
      - {what: "Level lost: C2 burst", in: Table E.3, is: yes, at: gas-to-storage/cut_sets/*/events, has: [C2 burst]}
      - {what: "Level lost: LCL2 failed-low", in: Table E.3, is: yes, at: gas-to-storage/cut_sets/*/events, has: [LCL2 failed-low]}
      - {what: "Level lost: LCL2 set-low", in: Table E.3, is: yes, at: gas-to-storage/cut_sets/*/events, has: [LCL2 set-low]}
      - {what: "Level lost: L2 blocked, LCL2 stuck", in: Table E.3, is: yes, at: gas-to-storage/cut_sets/*/events,
         has: [L2 blocked, LCL2 stuck]}
      - {what: Events in the branch for gas in L2, in: §10.4, is: 16, at: L2 gas flow some/tree_events,
         run: [synth, examples/ammonia-basic, "--top", L2 gas flow some], within: 16, why: size, cautious: neither}
  - title: The modified plant
    run: [synth, examples/ammonia-modified, "--cut-sets", all]
    checks:
      - {what: Single failures that overpressure C2, in: §10.4, is: 0, at: overpressure/single_points/#}
      - {what: "Overpressure: V3 open, LLTL2 fail-danger, RV1 fail-danger", in: §11.1.4, is: yes, at: overpressure/cut_sets/*/events,
         has: [V3 open, LLTL2 fail-danger, RV1 fail-danger]}
      - {what: "Overpressure: V3 open, LLTL1 fail-danger, LLTL2 fail-danger, RV1 fail-danger", in: §11.1.4, is: yes,
         at: overpressure/cut_sets/*/events, has: [V3 open, LLTL1 fail-danger, LLTL2 fail-danger, RV1 fail-danger], expect: no, why: bypass,
         cautious: lower}
      - {what: "Overpressure: LCL1 failed-low, LLTL1 fail-danger, LLTL2 fail-danger, RV1 fail-danger", in: §10.3; Table E.12, is: yes,
         at: overpressure/cut_sets/*/events, has: [LCL1 failed-low, LLTL1 fail-danger, LLTL2 fail-danger, RV1 fail-danger]}
      - {what: "Overpressure: LCL2 failed-high, HLTL3 fail-danger, RV1 fail-danger", in: "Tables E.10, E.12", is: yes,
         at: overpressure/cut_sets/*/events, has: [LCL2 failed-high, HLTL3 fail-danger, RV1 fail-danger]}
      - {what: "Overpressure: L5 blocked, HLTL3 fail-danger, RV1 fail-danger", in: "Tables E.10, E.12", is: yes,
         at: overpressure/cut_sets/*/events, has: [L5 blocked, HLTL3 fail-danger, RV1 fail-danger]}
      - {what: "Overpressure: LLTL5 fail-safe, HLTL3 fail-danger, RV1 fail-danger", in: "Tables E.10, E.12", is: yes,
         at: overpressure/cut_sets/*/events, has: [LLTL5 fail-safe, HLTL3 fail-danger, RV1 fail-danger]}
      - {what: "Overpressure: V3 open, LCL2 stuck, HLTL3 fail-danger, RV1 fail-danger", in: "Tables E.10, E.12", is: yes,
         at: overpressure/cut_sets/*/events, has: [V3 open, LCL2 stuck, HLTL3 fail-danger, RV1 fail-danger]}
      - {what: "Overpressure: PCL3 failed-high, HPTL6 fail-danger, RV1 fail-danger", in: Table E.12, is: yes,
         at: overpressure/cut_sets/*/events, has: [PCL3 failed-high, HPTL6 fail-danger, RV1 fail-danger]}
      - {what: "Overpressure: V3 open, PCL3 stuck, HPTL6 fail-danger, RV1 fail-danger", in: Table E.12, is: yes,
         at: overpressure/cut_sets/*/events, has: [V3 open, PCL3 stuck, HPTL6 fail-danger, RV1 fail-danger]}
      - {what: "Overpressure: C2 fire, PCL3 stuck, HPTL6 fail-danger, RV1 fail-danger", in: Table E.12, is: yes,
         at: overpressure/cut_sets/*/events, has: [C2 fire, PCL3 stuck, HPTL6 fail-danger, RV1 fail-danger]}
      - {what: "Level lost: L5 leak", in: §10.4, is: yes, at: gas-to-storage/cut_sets/*/events, has: [L5 leak]}
      - {what: "Level lost: LCL2 failed-low, LLTL4 fail-danger, LLTL5 fail-danger", in: §10.4, is: yes,
         at: gas-to-storage/cut_sets/*/events, has: [LCL2 failed-low, LLTL4 fail-danger, LLTL5 fail-danger]}
      - {what: "Level lost: C2 burst", in: §10.4, is: no, at: gas-to-storage/cut_sets/*/events, has: [C2 burst], expect: yes, why: burst}
  - title: The modified plant with the small relief valve
    about: |
      The thesis describes this logic, which its program could not represent.
    run: [synth, examples/ammonia-small-relief, "--cut-sets", all]
    checks:
      - {what: "Overpressure: V3 open, LLTL2 fail-danger, RV1 fail-danger", in: §11.1.5, is: yes, at: overpressure/cut_sets/*/events,
         has: [V3 open, LLTL2 fail-danger, RV1 fail-danger]}
      - {what: "Overpressure: V3 open, LLTL2 fail-danger, HPTL6 fail-danger", in: §11.1.5, is: yes, at: overpressure/cut_sets/*/events,
         has: [V3 open, LLTL2 fail-danger, HPTL6 fail-danger]}
      - {what: "Overpressure: PCL3 failed-high, HPTL6 fail-danger, RV1 fail-danger", in: §11.1.5, is: yes,
         at: overpressure/cut_sets/*/events, has: [PCL3 failed-high, HPTL6 fail-danger, RV1 fail-danger]}
  - title: A repeated event
    run: [fta, validation/trees.xml, "--importance"]
    under: trees
    checks:
      - {what: "A or (A and B), with P(A) = 0.1", in: §3.7.1, is: 0.1, at: repeated/probability}
