<?xml version="1.0" encoding="UTF-8"?>
<!-- A reactor's emergency cooling and relief, with an event tree for the loss of normal cooling. All figures are made up. -->
<opsa-mef name="Loss of cooling" xmlns:xi="http://www.w3.org/2001/XInclude">
  <define-initiating-event name="cooling-lost" event-tree="response"/>

  <define-event-tree name="response">
    <define-functional-event name="cooling"/>
    <define-functional-event name="relief"/>
    <define-sequence name="safe"/>
    <define-sequence name="vented"/>
    <define-sequence name="rupture"/>
    <initial-state>
      <fork functional-event="cooling">
        <path state="works">
          <collect-formula><not><gate name="no-cooling"/></not></collect-formula>
          <sequence name="safe"/>
        </path>
        <path state="fails">
          <collect-formula><gate name="no-cooling"/></collect-formula>
          <fork functional-event="relief">
            <path state="works">
              <collect-formula><not><gate name="no-relief"/></not></collect-formula>
              <sequence name="vented"/>
            </path>
            <path state="fails">
              <collect-formula><gate name="no-relief"/></collect-formula>
              <sequence name="rupture"/>
            </path>
          </fork>
        </path>
      </fork>
    </initial-state>
  </define-event-tree>

  <define-fault-tree name="cooling">
    <define-gate name="no-cooling">
      <label>Emergency cooling fails</label>
      <or>
        <basic-event name="tank-empty"/>
        <gate name="no-power"/>
        <gate name="no-pump"/>
      </or>
    </define-gate>
    <define-gate name="no-pump">
      <label>Neither pump runs</label>
      <and>
        <basic-event name="pump-a"/>
        <or><basic-event name="pump-b"/><house-event name="pump-b-isolated"/></or>
      </and>
    </define-gate>
    <define-gate name="no-power">
      <label>No power</label>
      <and>
        <basic-event name="grid"/>
        <basic-event name="generator"/>
      </and>
    </define-gate>
  </define-fault-tree>

  <define-fault-tree name="relief">
    <define-gate name="no-relief">
      <label>The reactor is not vented</label>
      <and>
        <basic-event name="relief-valve"/>
        <or><basic-event name="vent-valve"/><gate name="no-power"/></or>
      </and>
    </define-gate>
  </define-fault-tree>

  <xi:include href="data.xml" xpointer="xpointer(/opsa-mef/*)"/>
</opsa-mef>
