<?xml version="1.0" encoding="UTF-8"?>
<!-- The data of cooling.xml. All figures are made up. -->
<opsa-mef>
  <define-CCF-group name="pumps" model="beta-factor">
    <members><basic-event name="pump-a"/><basic-event name="pump-b"/></members>
    <distribution>
      <lognormal-deviate><float value="0.01"/><float value="3"/><float value="0.95"/></lognormal-deviate>
    </distribution>
    <factor level="2"><float value="0.1"/></factor>
  </define-CCF-group>
  <model-data>
    <define-house-event name="pump-b-isolated"><label>Pump B is isolated</label><constant value="false"/></define-house-event>
    <define-basic-event name="tank-empty"><label>The water tank is empty</label><float value="2e-4"/></define-basic-event>
    <define-basic-event name="grid"><label>The grid is down</label><float value="0.05"/></define-basic-event>
    <define-basic-event name="generator"><label>The generator does not start</label><float value="0.03"/></define-basic-event>
    <define-basic-event name="vent-valve"><label>The vent valve sticks</label><float value="0.02"/></define-basic-event>
    <define-basic-event name="relief-valve"><label>The relief valve sticks</label><float value="0.01"/></define-basic-event>
  </model-data>
</opsa-mef>
