<!-- A fault tree in the Open-PSA format: a tank that overfills. All figures are made up: replace them. -->
<opsa-mef name="Tank overfill">
  <define-fault-tree name="tank">
    <!-- A gate that no other gate uses is a top event. Gates: and, or, atleast, not, xor, nand, nor, iff, imply, cardinality. -->
    <define-gate name="overfill">
      <label>The tank overfills</label>
      <and>
        <gate name="filling-goes-on"/>
        <gate name="trip-fails"/>
      </and>
    </define-gate>
    <define-gate name="filling-goes-on">
      <label>Filling is not stopped</label>
      <or>
        <basic-event name="controller"/>
        <basic-event name="operator"/>
      </or>
    </define-gate>
    <define-gate name="trip-fails">
      <label>The high-level trip fails</label>
      <or>
        <basic-event name="valve"/>
        <gate name="switches-fail"/>
      </or>
    </define-gate>
    <define-gate name="switches-fail">
      <label>Two of three level switches fail</label>
      <atleast min="2">
        <basic-event name="switch-a"/>
        <basic-event name="switch-b"/>
        <basic-event name="switch-c"/>
      </atleast>
    </define-gate>
  </define-fault-tree>

  <!-- The group defines its members. One failure in ten takes all three switches. -->
  <define-CCF-group name="switches" model="beta-factor">
    <members>
      <basic-event name="switch-a"/>
      <basic-event name="switch-b"/>
      <basic-event name="switch-c"/>
    </members>
    <distribution>
      <periodic-test><float value="2e-6"/><parameter name="test-interval"/><parameter name="test-interval"/><system-mission-time/></periodic-test>
    </distribution>
    <factor level="3"><float value="0.1"/></factor>
  </define-CCF-group>

  <!-- Rates are per hour, and times are in hours. -->
  <model-data>
    <define-parameter name="test-interval" unit="hours"><float value="4380"/></define-parameter>

    <define-basic-event name="operator">
      <label>The operator overrides the controller</label>
      <float value="0.001"/>
    </define-basic-event>

    <!-- Repaired when it fails: probability at the start, failure rate, repair rate, time. -->
    <define-basic-event name="controller">
      <label>The level controller fails</label>
      <GLM><float value="0"/><float value="1e-5"/><float value="0.04"/><system-mission-time/></GLM>
    </define-basic-event>

    <!-- Found by tests only: failure rate, test interval, time of the first test, time. -->
    <define-basic-event name="valve">
      <label>The trip valve sticks open</label>
      <periodic-test>
        <!-- An uncertain rate, for the option "samples": mean, error factor, confidence level. -->
        <lognormal-deviate><float value="3e-6"/><float value="3"/><float value="0.95"/></lognormal-deviate>
        <parameter name="test-interval"/>
        <parameter name="test-interval"/>
        <system-mission-time/>
      </periodic-test>
    </define-basic-event>
  </model-data>
</opsa-mef>
