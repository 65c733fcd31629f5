<?xml version="1.0"?>
<!-- Small trees whose results have closed forms. Each gate is a top event. -->
<opsa-mef>
  <define-fault-tree name="closed-forms">
    <define-gate name="repeated">
      <or><basic-event name="a"/><and><basic-event name="a"/><basic-event name="e"/></and></or>
    </define-gate>
    <define-gate name="shared">
      <and>
        <or><basic-event name="a"/><basic-event name="b"/></or>
        <or><basic-event name="a"/><basic-event name="c"/></or>
      </and>
    </define-gate>
    <define-gate name="vote">
      <atleast min="3"><basic-event name="a"/><basic-event name="b"/><basic-event name="c"/><basic-event name="d"/></atleast>
    </define-gate>
    <define-gate name="negated">
      <and><basic-event name="a"/><not><basic-event name="e"/></not></and>
    </define-gate>
    <define-gate name="either">
      <xor><basic-event name="a"/><basic-event name="e"/></xor>
    </define-gate>
    <define-gate name="tiny">
      <or><basic-event name="x"/><basic-event name="y"/></or>
    </define-gate>
    <define-gate name="ageing">
      <or><basic-event name="worn"/><basic-event name="random"/></or>
    </define-gate>
  </define-fault-tree>
  <model-data>
    <define-basic-event name="a"><float value="0.1"/></define-basic-event>
    <define-basic-event name="b"><float value="0.1"/></define-basic-event>
    <define-basic-event name="c"><float value="0.1"/></define-basic-event>
    <define-basic-event name="d"><float value="0.1"/></define-basic-event>
    <define-basic-event name="e"><float value="0.2"/></define-basic-event>
    <define-basic-event name="x"><float value="1e-18"/></define-basic-event>
    <define-basic-event name="y"><float value="1e-18"/></define-basic-event>
    <define-basic-event name="random">
      <exponential><float value="1e-5"/><system-mission-time/></exponential>
    </define-basic-event>
    <define-basic-event name="worn">
      <Weibull><float value="87600"/><float value="2"/><float value="0"/><system-mission-time/></Weibull>
    </define-basic-event>
  </model-data>
</opsa-mef>
