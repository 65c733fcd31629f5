# The built-in unit types. A study adds its own in the same form, under unit_types.
# The separator and the flash vessel follow Harris's Appendix C.

vessel:
  description: A closed vessel that holds liquid under gas. The other vessels extend it.
  ports:
    feed: {direction: in, phase: liquid, many: true}
    bottoms: {direction: out, phase: liquid, many: true}
    tops: {direction: out, phase: gas, many: true, optional: true}
    vent: {direction: out, phase: gas, many: true, optional: true}
    drain: {direction: out, phase: liquid, many: true, optional: true}
  failures: {leak: leaks, in-leak: draws in air, burst: bursts, fire: is in a fire,
    cold-weather: is chilled by the weather, hot-weather: is warmed by the weather}
  on_request: [cold-weather, hot-weather]
  equations:
    - level none = burst
    - level low = leak + feed liquid flow low + bottoms liquid flow high + drain liquid flow high
    - level high = feed liquid flow high + bottoms liquid flow low + bottoms liquid flow reverse + drain liquid flow low
    - pressure low = leak + burst + feed gas flow low + feed gas flow reverse + tops gas flow high + vent gas flow high + temperature low
    - pressure high = in-leak + feed gas flow high + tops gas flow low + tops gas flow reverse + vent gas flow low + vent gas flow reverse
      + bottoms gas flow reverse + temperature high
    - pressure high = level full; beyond control
    - temperature low = feed temperature low + hot feed flow low + cold feed flow high + cold-weather
    - temperature high = feed temperature high + fire + hot feed flow high + cold feed flow low + hot-weather
    - phase composition each none = feed phase composition each none
    - phase composition each some = feed composition each some
    - phase composition each low = feed phase composition each low + rich feed flow low + lean feed flow high
    - phase composition each high = feed phase composition each high + rich feed flow high + lean feed flow low
    - phase composition air some = in-leak
    - phase composition oxygen some = in-leak
    - feed flow none = pressure high
    - feed flow low = pressure high
    - feed flow high = pressure low
    - feed gas flow reverse = pressure high
    - bottoms liquid flow none = level none
    - bottoms liquid flow low = level low + pressure low
    - bottoms liquid flow high = level high + pressure high
    - bottoms gas flow some = level none
    - bottoms temperature low = temperature low
    - bottoms temperature high = temperature high
    - bottoms liquid composition each none = liquid composition each none
    - bottoms liquid composition each low = liquid composition each low
    - bottoms liquid composition each high = liquid composition each high
    - bottoms phase composition each some = phase composition each some
    - tops gas flow none = pressure low
    - tops gas flow low = pressure low
    - tops gas flow high = pressure high
    - tops gas flow reverse = pressure low
    - tops liquid flow some = level full
    - tops temperature low = temperature low
    - tops temperature high = temperature high
    - tops gas composition each none = gas composition each none
    - tops gas composition each low = gas composition each low
    - tops gas composition each high = gas composition each high
    - tops phase composition each some = phase composition each some
    - vent gas flow low = pressure low
    - vent gas flow high = pressure high
    - vent gas flow reverse = pressure low
    - vent liquid flow some = level full
    - vent temperature low = temperature low
    - vent temperature high = temperature high
    - vent phase composition each some = phase composition each some
    - drain liquid flow none = level none
    - drain liquid flow low = level low + pressure low
    - drain liquid flow high = level high + pressure high
    - drain gas flow some = level none
    - drain temperature low = temperature low
    - drain temperature high = temperature high
    - drain phase composition each some = phase composition each some

separator:
  description: Parts a feed of gas and liquid. A knock-out drum is one.
  extends: vessel
  ports:
    feed: {direction: in, phase: both, many: true}
    tops: {direction: out, phase: gas, many: true}
  failures: {foaming: foams or has lost its demister}
  on_request: [foaming]
  equations:
    - feed liquid flow reverse = level full * pressure high
    - bottoms liquid flow reverse = pressure low
    - tops liquid flow some = feed gas flow high + foaming

three-phase-separator:
  description: Parts gas, a light liquid and a heavy one. The light liquid leaves by `bottoms`, and its height is the level. The heavy
    one leaves by `water`, and its height is the interface. The component `water`, if there is one, is taken to be the heavy liquid.
  extends: separator
  ports:
    water: {direction: out, phase: liquid, many: true}
  failures: {emulsion: holds an emulsion}
  on_request: [emulsion]
  equations:
    - interface none = burst
    - interface low = leak + water liquid flow high + feed liquid flow low + feed liquid composition water low
    - interface high = water liquid flow low + water liquid flow reverse + feed liquid flow high + feed liquid composition water high
    - level high = interface full
    - level low = interface none
    - water liquid flow none = level none * interface none
    - water liquid flow low = interface low + pressure low
    - water liquid flow high = interface high + pressure high
    - water liquid flow reverse = pressure low
    - water gas flow some = interface none
    - water liquid composition each some = interface none + emulsion + liquid composition each some
    - water temperature low = temperature low
    - water temperature high = temperature high
    - bottoms liquid composition water some = interface full + emulsion
    - bottoms liquid composition water high = interface full + emulsion

flash-vessel:
  description: Lets the volatile components of a liquid feed flash off at a lower pressure.
  extends: vessel
  ports:
    tops: {direction: out, phase: gas, many: true}
  equations:
    - level low = temperature high + feed composition heavy low
    - level high = temperature low + feed composition heavy high
    - pressure low = feed flow low + feed composition volatile low
    - pressure high = feed flow high + feed composition volatile high + feed composition volatile some + level high
    - liquid composition volatile high = pressure high + temperature low
    - liquid composition volatile low = pressure low + temperature high
    - liquid composition heavy low = pressure high + temperature low
    - liquid composition heavy high = pressure low + temperature high
    - gas composition heavy high = pressure low + temperature high + feed composition heavy high
    - gas composition heavy low = pressure high + temperature low + feed composition heavy low
    - gas composition volatile high = pressure high + temperature low + feed composition volatile high
    - gas composition volatile low = pressure low + temperature high + feed composition volatile low
    - gas composition each none = feed composition each none
    - feed liquid flow reverse = level full
    - bottoms liquid flow reverse = level low * pressure low

tank:
  description: Stores liquid. Filling and emptying move its pressure, which its vent evens out.
  extends: vessel
  ports:
    overflow: {direction: out, phase: gas, many: true, optional: true}
  equations:
    - pressure high = feed liquid flow high
    - pressure low = bottoms liquid flow high + drain liquid flow high + vent gas flow none
    - phase composition air some = pressure low
    - phase composition oxygen some = pressure low
    - feed liquid flow reverse = level full
    - bottoms liquid flow reverse = level low + pressure low
    - overflow liquid flow some = level full

atmospheric-tank:
  description: Stores liquid at about the pressure of the air. Its pressure can burst it or suck it in, but is too small to drive a liquid.
  ports:
    feed: {direction: in, phase: liquid, many: true}
    bottoms: {direction: out, phase: liquid, many: true}
    vent: {direction: out, phase: gas, many: true, optional: true}
    overflow: {direction: out, phase: gas, many: true, optional: true}
    drain: {direction: out, phase: liquid, many: true, optional: true}
  failures: {leak: leaks, burst: bursts, fire: is in a fire,
    cold-weather: is chilled by the weather, hot-weather: is warmed by the weather}
  on_request: [cold-weather, hot-weather]
  equations:
    - level none = burst
    - level low = leak + feed liquid flow low + bottoms liquid flow high + drain liquid flow high
    - level high = feed liquid flow high + bottoms liquid flow low + bottoms liquid flow reverse + drain liquid flow low
    - pressure low = bottoms liquid flow high + drain liquid flow high + vent gas flow high + vent gas flow none + temperature low
    - pressure high = feed flow high + vent gas flow low + vent gas flow reverse + bottoms gas flow reverse + temperature high
    - pressure high = level full; beyond control
    - temperature low = feed temperature low + hot feed flow low + cold feed flow high + cold-weather
    - temperature high = feed temperature high + fire + hot feed flow high + cold feed flow low + hot-weather
    - phase composition each none = feed phase composition each none
    - phase composition each some = feed composition each some
    - phase composition each low = feed phase composition each low + rich feed flow low + lean feed flow high
    - phase composition each high = feed phase composition each high + rich feed flow high + lean feed flow low
    - feed liquid flow reverse = level full
    - phase composition air some = pressure low
    - phase composition oxygen some = pressure low
    - feed pressure low = level low
    - feed pressure high = level high
    - bottoms liquid flow none = level none
    - bottoms liquid flow low = level low
    - bottoms liquid flow high = level high
    - bottoms gas flow some = level none
    - bottoms pressure low = level low
    - bottoms pressure high = level high
    - bottoms temperature low = temperature low
    - bottoms temperature high = temperature high
    - bottoms liquid composition each none = liquid composition each none
    - bottoms liquid composition each low = liquid composition each low
    - bottoms liquid composition each high = liquid composition each high
    - bottoms phase composition each some = phase composition each some
    - vent gas flow low = pressure low
    - vent gas flow high = pressure high
    - vent gas flow reverse = pressure low
    - vent liquid flow some = level full
    - overflow liquid flow some = level full
    - drain liquid flow none = level none
    - drain liquid flow low = level low
    - drain liquid flow high = level high
    - drain gas flow some = level none

reactor:
  description: A vessel with an exothermic reaction, and a jacket or coil that cools it. It needs no outlet for liquid, so it may be a
    batch, or give off all its product as gas. A `quench` cools it, and so does dumping it through a line that is normally closed.
  extends: vessel
  ports:
    bottoms: {direction: out, phase: liquid, many: true, optional: true}
    quench: {direction: in, phase: liquid, many: true, optional: true}
    coolant-in: {direction: in, optional: true}
    coolant-out: {direction: out, optional: true}
  passages: [{from: coolant-in, to: coolant-out}]
  failures: {fouled: has a fouled cooling surface, coil-leak: leaks from its cooling side, stalled: has stopped reacting}
  on_request: [stalled]
  equations:
    - temperature high = fouled + feed flow high + feed composition each high + feed composition each some + quench flow low
      + coolant-in flow low + coolant-out flow low + coolant-in temperature high
    - temperature low = feed flow low + feed composition each low + coolant-in flow high + coolant-out flow high + coolant-in temperature low
      + stalled + quench flow high + drain liquid flow some + bottoms liquid flow some
    - pressure high = temperature high; beyond control
    - pressure high = coil-leak from coolant
    - pressure high = stalled + temperature low; if feed is gas
    - level high = coil-leak from coolant + quench liquid flow high
    - level high = feed gas flow high + tops gas flow low + temperature low; if feed is gas
    - level low = coil-leak into coolant
    - level low = feed gas flow low + tops gas flow high + temperature high; if feed is gas
    - liquid composition each high = temperature low + temperature high + level low
    - liquid composition each low = temperature low + temperature high + level low
    - liquid composition each some = coil-leak from coolant
    - gas composition each high = liquid composition each high
    - gas composition each low = liquid composition each low
    - coolant-out temperature high = temperature high + coolant-in flow low
    - coolant-out temperature low = temperature low + coolant-in flow high
    - coolant-out composition each some = coil-leak into coolant
    - coolant-out pressure high = coil-leak into coolant
    - feed liquid flow reverse = level full + pressure high
    - bottoms liquid flow reverse = pressure low

stirred-reactor:
  description: A reactor with a stirrer.
  extends: reactor
  failures: {stopped: has lost its stirrer}
  equations:
    - temperature high = stopped; beyond control
    - liquid composition each high = stopped
    - liquid composition each low = stopped

column:
  description: A distillation column with its reboiler. Its level and temperature are those of its base.
  extends: vessel
  ports:
    tops: {direction: out, phase: gas, many: true}
    reflux: {direction: in, phase: liquid, many: true, optional: true}
    heat-in: {direction: in, phase: gas, optional: true}
    heat-out: {direction: out, optional: true}
  passages: [{from: heat-in, to: heat-out}]
  failures: {flooded: floods, fouled: has a fouled reboiler}
  equations:
    - temperature high = heat-in flow high + heat-out flow high + heat-in temperature high + reflux flow low + reflux temperature high
    - temperature low = heat-in flow low + heat-out flow low + heat-in temperature low + fouled + reflux flow high + reflux temperature low
    - level high = reflux liquid flow high + temperature low
    - level low = reflux liquid flow low + temperature high + flooded
    - pressure high = flooded + reflux gas flow high + reflux liquid flow low + feed composition volatile high + feed composition volatile some
    - pressure low = feed composition volatile low
    - gas composition heavy high = temperature high + pressure low + flooded + feed composition heavy high
    - gas composition volatile low = temperature high + pressure low + flooded + feed composition volatile low
    - gas composition heavy low = temperature low + pressure high + feed composition heavy low
    - gas composition volatile high = temperature low + pressure high + feed composition volatile high
    - liquid composition volatile high = temperature low + pressure high + flooded
    - liquid composition heavy low = temperature low + pressure high + flooded
    - liquid composition volatile low = temperature high + pressure low
    - liquid composition heavy high = temperature high + pressure low
    - tops liquid flow some = flooded
    - reflux flow low = pressure high
    - reflux flow high = pressure low
    - reflux gas flow reverse = pressure high
    - feed liquid flow reverse = level full
    - bottoms liquid flow reverse = pressure low

machine:
  description: Drives a flow. The pump and the compressor extend it. A loop that `stops` it, or a utility that it `needs`, stops it too.
  ports:
    inlet: {direction: in}
    outlet: {direction: out}
  passages: [{from: inlet, to: outlet}]
  failures: {stopped: has broken down, degraded: delivers too little, overspeed: runs too fast, leak: leaks, fire: is in a fire}
  equations:
    - outlet flow none = stopped
    - outlet flow low = degraded + leak
    - outlet flow high = overspeed
    - outlet flow reverse = stopped
    - inlet flow none = stopped
    - inlet flow low = degraded
    - inlet flow high = overspeed + leak
    - inlet flow reverse = stopped
    - outlet pressure high = overspeed
    - outlet pressure low = stopped + degraded + leak
    - inlet pressure high = stopped + degraded
    - inlet pressure low = overspeed + leak
    - outlet temperature high = fire
    - pressure high = outlet pressure high
    - pressure low = outlet pressure low
    - temperature high = outlet temperature high + outlet flow none
    - temperature low = outlet temperature low

pump:
  description: Drives a liquid. Gas at its inlet stops the flow.
  extends: machine
  ports:
    inlet: {direction: in, phase: liquid}
  equations:
    - outlet liquid flow none = inlet gas flow some

compressor:
  description: Drives a gas. A low flow makes it surge and run hot.
  extends: machine
  ports:
    inlet: {direction: in, phase: gas}
  failures: {surge: surges}
  equations:
    - outlet flow low = surge
    - inlet flow low = surge
    - outlet flow reverse = surge
    - inlet flow reverse = surge + outlet flow low
    - outlet temperature high = surge + overspeed + inlet flow low + outlet flow low

heat-exchanger:
  description: Passes heat from a hot stream to a cold one. Its own temperature and pressure deviate when those of either outlet do.
  ports:
    hot-in: {direction: in}
    hot-out: {direction: out}
    cold-in: {direction: in}
    cold-out: {direction: out}
  passages: [{from: hot-in, to: hot-out}, {from: cold-in, to: cold-out}]
  failures: {fouled: is fouled, tube-leak: leaks from one side to the other, leak: leaks, fire: is in a fire}
  equations:
    - hot-out temperature high = fouled + fire + leak + tube-leak from hot
      + cold-in temperature high + cold-in flow low + cold-out flow low + hot-in flow high + hot-out flow high
    - hot-out temperature low = tube-leak from cold
      + cold-in temperature low + cold-in flow high + cold-out flow high + hot-in flow low + hot-out flow low
    - cold-out temperature high = fire + tube-leak from hot
      + hot-in temperature high + cold-in flow low + cold-out flow low + hot-in flow high + hot-out flow high
    - cold-out temperature low = fouled + leak
      + hot-in temperature low + cold-in flow high + cold-out flow high + hot-in flow low + hot-out flow low
    - hot-out flow low = leak + tube-leak from hot
    - hot-in flow high = leak + tube-leak from hot
    - hot-out flow high = tube-leak from cold
    - hot-out phase flow some = tube-leak from cold
    - hot-in flow reverse = tube-leak from cold
    - hot-out composition each some = tube-leak from cold
    - hot-out pressure high = fire
    - hot-out pressure high = tube-leak from cold; beyond control
    - hot-in pressure high = tube-leak from cold; beyond control
    - cold-out flow low = leak + tube-leak from cold
    - cold-in flow high = leak + tube-leak from cold
    - cold-out flow high = tube-leak from hot
    - cold-out phase flow some = tube-leak from hot
    - cold-in flow reverse = tube-leak from hot
    - cold-out composition each some = tube-leak from hot
    - cold-out pressure high = fire
    - cold-out pressure high = tube-leak from hot; beyond control
    - cold-in pressure high = tube-leak from hot; beyond control
    - hot-in gas flow low = fouled + cold-in flow low + cold-out flow low + cold-in temperature high + hot-in composition volatile some;
      if hot condenses
    - hot-in gas flow high = cold-in flow high + cold-out flow high + cold-in temperature low; if hot condenses
    - hot-out gas flow some = fouled + cold-in flow low + cold-out flow low + cold-in temperature high + hot-in composition volatile some;
      if hot condenses
    - hot-out liquid flow low = fouled + cold-in flow low + cold-out flow low + cold-in temperature high; if hot condenses
    - cold-out gas flow high = hot-in flow high + hot-out flow high + hot-in temperature high; if cold boils
    - cold-out gas flow low = fouled + hot-in flow low + hot-out flow low + hot-in temperature low; if cold boils
    - cold-out liquid flow some = fouled + hot-in flow low + hot-out flow low + hot-in temperature low; if cold boils
    - cold-in liquid flow high = hot-in flow high + hot-out flow high; if cold boils
    - cold-out pressure high = hot-in flow high + hot-in temperature high; if cold boils
    - temperature high = hot-out temperature high + cold-out temperature high
    - temperature low = hot-out temperature low + cold-out temperature low
    - pressure high = hot-out pressure high + cold-out pressure high
    - pressure low = hot-out pressure low + cold-out pressure low + leak

condenser:
  description: An exchanger whose hot side turns vapour to liquid. Give its outlet both phases if gas leaves with the liquid, or draw
    a `vent`.
  extends: heat-exchanger
  ports:
    hot-in: {direction: in, phase: gas}
    hot-out: {direction: out, phase: liquid}
    vent: {direction: out, phase: gas, many: true, optional: true}
  equations:
    - hot-in gas flow low = vent gas flow low
    - hot-in gas flow high = vent gas flow high
    - hot-out pressure high = vent gas flow low
    - hot-out pressure low = vent gas flow high
    - vent gas flow high = hot-in gas flow high + hot-in composition volatile some + fouled + cold-in flow low + cold-out flow low
    - vent gas flow low = hot-in gas flow low
    - vent temperature high = hot-out temperature high
    - vent phase composition each some = hot-in composition each some

reboiler:
  description: An exchanger whose cold side turns liquid to vapour. Give its outlet both phases for a thermosiphon.
  extends: heat-exchanger
  ports:
    hot-in: {direction: in, phase: gas}
    cold-in: {direction: in, phase: liquid}
    cold-out: {direction: out, phase: gas}

air-cooler:
  description: Cools a stream, or condenses it, with a fan. A utility that it `needs` stops the fan.
  ports:
    inlet: {direction: in}
    outlet: {direction: out}
  passages: [{from: inlet, to: outlet}]
  failures: {stopped: has lost its fan, fouled: is fouled or has its louvres shut, leak: leaks, fire: is in a fire,
    hot-weather: is warmed by the weather, cold-weather: is chilled by the weather}
  on_request: [hot-weather, cold-weather]
  equations:
    - outlet temperature high = stopped + fouled + fire + hot-weather + inlet flow high + outlet flow high
    - outlet temperature low = cold-weather + inlet flow low + outlet flow low
    - outlet flow low = leak
    - inlet flow high = leak
    - outlet pressure high = fire
    - outlet pressure low = leak
    - inlet gas flow low = stopped + fouled + fire + hot-weather + inlet composition volatile some; if inlet condenses
    - inlet gas flow high = cold-weather; if inlet condenses
    - outlet gas flow some = stopped + fouled + fire + hot-weather + inlet composition volatile some; if inlet condenses
    - outlet liquid flow low = stopped + fouled + hot-weather; if inlet condenses
    - temperature high = outlet temperature high
    - temperature low = outlet temperature low
    - pressure high = outlet pressure high
    - pressure low = outlet pressure low

firebox:
  description: Burns fuel with air. `composition fuel some` is fuel that does not burn, if the study has a component `fuel`. A low
    temperature is a weak flame or none.
  ports:
    fuel: {direction: in, phase: gas, many: true}
    air: {direction: in, phase: gas, optional: true}
    stack: {direction: out, phase: gas, optional: true}
  failures: {flame-out: has lost its flame}
  equations:
    - temperature high = fuel flow high + fuel liquid flow some
    - temperature low = flame-out + fuel flow low + air flow low + air flow high + stack flow none
    - phase composition fuel some = flame-out + air flow low + fuel flow high + fuel liquid flow some + stack flow low
    - pressure high = stack flow low + fuel flow high + air flow high
    - pressure low = stack flow high + air flow low + flame-out
    - fuel pressure high = fuel flow high
    - fuel pressure low = fuel flow low
    - stack flow high = fuel flow high + air flow high
    - stack flow low = fuel flow low + air flow low
    - stack temperature high = temperature high
    - stack temperature low = temperature low
    - stack phase composition each some = phase composition each some

flare:
  description: Burns what is relieved. A low temperature is a lost flame, and a high pressure is a back pressure on its header.
  ports:
    inlet: {direction: in, phase: gas, many: true}
    pilot: {direction: in, phase: gas, optional: true}
  failures: {flame-out: has lost its pilot flame, blocked: has a blocked tip or seal}
  equations:
    - inlet flow none = blocked
    - pressure high = blocked + inlet flow high
    - pressure low = inlet flow none
    - temperature high = inlet flow high + inlet liquid flow some
    - temperature low = flame-out + pilot flow low
    - phase composition air some = inlet gas flow low
    - phase composition oxygen some = inlet gas flow low

fired-heater:
  description: Heats a stream in tubes by burning fuel. Its temperature and pressure are those in the tubes.
  ports:
    inlet: {direction: in}
    outlet: {direction: out}
    fuel: {direction: in, phase: gas}
    air: {direction: in, phase: gas, optional: true}
  passages: [{from: inlet, to: outlet}]
  failures: {flame-out: has lost its flame, fouled: has coked tubes, leak: has a holed tube}
  equations:
    - temperature high = fuel flow high + fuel liquid flow some + inlet flow low + outlet flow low + inlet temperature high + fouled + leak
    - temperature low = flame-out + fuel flow low + air flow low + air flow high + inlet flow high + outlet flow high + inlet temperature low
    - outlet temperature high = temperature high
    - outlet temperature low = temperature low + fouled
    - outlet flow low = leak + fouled
    - inlet flow low = fouled
    - inlet flow high = leak
    - outlet pressure high = temperature high
    - outlet pressure low = leak
    - pressure high = outlet pressure high
    - pressure low = outlet pressure low
    - fuel pressure high = fuel flow high
    - fuel pressure low = fuel flow low

tee:
  description: A place where lines meet and part. It has no failures but those of its lines.
  ports:
    inlet: {direction: in, many: true}
    outlet: {direction: out, many: true}
  passages: [{from: inlet, to: outlet}]
  equations:
    - pressure high = inlet pressure high + inlet flow high + outlet flow low
    - pressure low = inlet pressure low + inlet flow low + outlet flow high
    - temperature high = inlet temperature high + hot inlet flow high + cold inlet flow low
    - temperature low = inlet temperature low + hot inlet flow low + cold inlet flow high
    - phase composition each none = inlet phase composition each none
    - phase composition each some = inlet phase composition each some
    - phase composition each high = inlet phase composition each high + rich inlet flow high + lean inlet flow low
    - phase composition each low = inlet phase composition each low + rich inlet flow low + lean inlet flow high

mixer:
  description: Joins several lines into one.
  extends: tee
  ports:
    outlet: {direction: out}

splitter:
  description: Parts one line into several.
  extends: tee
  ports:
    inlet: {direction: in}

hand-valve:
  description: A valve that people move.
  modes:
    closed: {effect: shuts, text: is closed}
    part-closed: {effect: restricts, text: is partly closed}
    open: {effect: opens, text: is open}
    stuck: {effect: sticks, text: will not move}

valve:
  description: The short name of a hand valve.
  extends: hand-valve

check-valve:
  description: Lets the flow go one way only.
  modes:
    fail-closed: {effect: shuts, text: sticks shut}
    fail-open: {effect: passes-back, text: lets the flow back}

control-valve:
  description: A valve that a control loop holds part open.
  throttles: true
  modes:
    stuck: {effect: sticks, text: is stuck}
    fail-open: {effect: opens, text: fails open}
    fail-closed: {effect: shuts, text: fails closed}

trip-valve:
  description: A valve that is either open or shut, and that a trip moves.
  modes:
    stuck: {effect: sticks, text: is stuck}
    fail-open: {effect: opens, text: fails open}
    fail-closed: {effect: shuts, text: fails closed}

relief-valve:
  description: A valve or disc that opens by the pressure itself. It protects only if a relief loop names it.
  normally: closed
  modes:
    fail-danger: {effect: sticks, text: fails to lift}
    fail-safe: {effect: opens, text: lifts spuriously}

bursting-disc:
  description: A relief device that leaves a hole, so that a flow can come back through it.
  extends: relief-valve

vacuum-breaker:
  description: A relief valve that lets air or gas in. Draw its line from the boundary to a feed, with the phase gas.
  extends: relief-valve

filter:
  description: A filter or a strainer.
  modes:
    blocked: {effect: shuts, text: is blocked}
    part-blocked: {effect: restricts, text: is partly blocked}

flame-arrester:
  description: A mesh in a vent, which can block.
  extends: filter

orifice:
  description: A fixed restriction.
  throttles: true
  modes:
    blocked: {effect: shuts, text: is blocked}
    worn: {effect: opens, text: is worn or missing}

fitting:
  description: A reducer, a flange or anything else that fails only as part of its line.
  modes: {}
