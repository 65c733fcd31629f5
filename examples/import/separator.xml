<?xml version="1.0" encoding="UTF-8"?>
<!-- A made-up inlet separator in the style of DEXPI 1.3, without graphics. -->
<PlantModel>
  <PlantInformation Application="Dexpi" ApplicationVersion="1.3" SchemaVersion="4.1.1" Discipline="PID"/>

  <Equipment ID="Separator-1" ComponentClass="Separator">
    <GenericAttributes>
      <GenericAttribute Name="TagNameAssignmentClass" Value="V-101"/>
      <GenericAttribute Name="EquipmentDescriptionAssignmentClass" Value="Inlet separator, train Ø"/>
    </GenericAttributes>
    <Extent><Min X="100" Y="100"/><Max X="130" Y="160"/></Extent>
    <Nozzle ID="Nozzle-1"><Position><Location X="100" Y="135"/></Position></Nozzle>
    <Nozzle ID="Nozzle-2"><Position><Location X="115" Y="160"/></Position></Nozzle>
    <Nozzle ID="Nozzle-3"><Position><Location X="115" Y="100"/></Position></Nozzle>
    <Nozzle ID="Nozzle-4"><Position><Location X="125" Y="158"/></Position></Nozzle>
    <Nozzle ID="Nozzle-5"><Position><Location X="130" Y="120"/></Position></Nozzle>
    <Nozzle ID="Nozzle-6"><Position><Location X="130" Y="140"/></Position></Nozzle>
  </Equipment>

  <PipingNetworkSystem ID="System-1" TagName="1001">
    <PipingNetworkSegment ID="Segment-1">
      <PipeOffPageConnector ID="Connector-1" ComponentClass="FlowInPipeOffPageConnector"/>
      <PipingComponent ID="BallValve-1" ComponentClass="BallValve"/>
      <Connection FromID="Connector-1" FromNode="1" ToID="Nozzle-1" ToNode="1"/>
    </PipingNetworkSegment>
  </PipingNetworkSystem>
  <PipingNetworkSystem ID="System-2" TagName="1002">
    <PipingNetworkSegment ID="Segment-2">
      <Connection FromID="Nozzle-2" FromNode="1"/>
    </PipingNetworkSegment>
  </PipingNetworkSystem>
  <PipingNetworkSystem ID="System-3" TagName="1003">
    <PipingNetworkSegment ID="Segment-3">
      <PipingComponent ID="PipeTee-1" ComponentClass="PipeTee"/>
      <Connection FromID="Nozzle-3" FromNode="1" ToID="PipeTee-1" ToNode="1"/>
    </PipingNetworkSegment>
    <PipingNetworkSegment ID="Segment-4">
      <PipingComponent ID="GlobeValve-1" ComponentClass="GlobeValve"/>
      <PipingComponent ID="PipeTee-2" ComponentClass="PipeTee"/>
      <Connection FromID="PipeTee-1" FromNode="2" ToID="PipeTee-2" ToNode="1"/>
    </PipingNetworkSegment>
    <PipingNetworkSegment ID="Segment-5">
      <PipingComponent ID="GlobeValve-2" ComponentClass="GlobeValve" TagName="V-7"/>
      <Connection FromID="PipeTee-1" FromNode="3" ToID="PipeTee-2" ToNode="3"/>
    </PipingNetworkSegment>
    <PipingNetworkSegment ID="Segment-6">
      <PipeOffPageConnector ID="Connector-2" ComponentClass="FlowOutPipeOffPageConnector"/>
      <Connection FromID="PipeTee-2" FromNode="2" ToID="Connector-2" ToNode="1"/>
    </PipingNetworkSegment>
  </PipingNetworkSystem>
  <PipingNetworkSystem ID="System-4" TagName="1004">
    <PipingNetworkSegment ID="Segment-7">
      <PipingComponent ID="SafetyValve-1" ComponentClass="SpringLoadedGlobeSafetyValve" TagName="PSV 101"/>
      <Connection FromID="Nozzle-4" FromNode="1"/>
    </PipingNetworkSegment>
  </PipingNetworkSystem>

  <ProcessInstrumentationFunction ID="Function-1" ComponentClass="ProcessInstrumentationFunction">
    <GenericAttributes>
      <GenericAttribute Name="ProcessInstrumentationFunctionCategoryAssignmentClass" Value="L"/>
      <GenericAttribute Name="ProcessInstrumentationFunctionsAssignmentClass" Value="IC"/>
      <GenericAttribute Name="ProcessInstrumentationFunctionNumberAssignmentClass" Value="101"/>
    </GenericAttributes>
    <ProcessSignalGeneratingFunction ID="Sensor-1">
      <GenericAttributes><GenericAttribute Name="ProcessSignalGeneratingFunctionNumberAssignmentClass" Value="LT101"/></GenericAttributes>
      <Association Type="is located in" ItemID="Nozzle-5"/>
    </ProcessSignalGeneratingFunction>
    <ActuatingFunction ID="Actuating-1"/>
    <InformationFlow ID="Flow-1" ComponentClass="MeasuringLineFunction">
      <Association Type="has logical start" ItemID="Sensor-1"/>
      <Association Type="has logical end" ItemID="Function-1"/>
    </InformationFlow>
    <InformationFlow ID="Flow-2" ComponentClass="SignalConveyingFunction">
      <Association Type="has logical start" ItemID="Function-1"/>
      <Association Type="has logical end" ItemID="Actuating-1"/>
    </InformationFlow>
  </ProcessInstrumentationFunction>
  <ActuatingSystem ID="ActuatingSystem-1" ComponentClass="ActuatingSystem">
    <GenericAttributes><GenericAttribute Name="ActuatingSystemNumberAssignmentClass" Value="LV101"/></GenericAttributes>
    <Association Type="fulfills" ItemID="Actuating-1"/>
    <ActuatingSystemComponent ID="Actuator-1" ComponentClass="ControlledActuator">
      <GenericAttributes><GenericAttribute Name="FailActionSpecialization" Value="FailClose"/></GenericAttributes>
    </ActuatingSystemComponent>
    <ActuatingSystemComponent ID="Reference-1" ComponentClass="OperatedValveReference">
      <Association Type="refers to" ItemID="GlobeValve-1"/>
    </ActuatingSystemComponent>
  </ActuatingSystem>

  <ProcessInstrumentationFunction ID="Function-2" ComponentClass="ProcessInstrumentationFunction" TagName="LSHH102">
    <ProcessSignalGeneratingFunction ID="Sensor-2">
      <GenericAttributes><GenericAttribute Name="ProcessSignalGeneratingFunctionNumberAssignmentClass" Value="LT102"/></GenericAttributes>
      <Association Type="is located in" ItemID="Nozzle-6"/>
    </ProcessSignalGeneratingFunction>
    <ActuatingFunction ID="Actuating-2"/>
  </ProcessInstrumentationFunction>
  <ActuatingSystem ID="ActuatingSystem-2" ComponentClass="ActuatingSystem">
    <GenericAttributes><GenericAttribute Name="ActuatingSystemNumberAssignmentClass" Value="XV102"/></GenericAttributes>
    <Association Type="fulfills" ItemID="Actuating-2"/>
    <ActuatingSystemComponent ID="Actuator-2" ComponentClass="ControlledActuator">
      <GenericAttributes><GenericAttribute Name="FailActionSpecialization" Value="FailClose"/></GenericAttributes>
    </ActuatingSystemComponent>
    <ActuatingSystemComponent ID="Reference-2" ComponentClass="OperatedValveReference">
      <Association Type="refers to" ItemID="BallValve-1"/>
    </ActuatingSystemComponent>
  </ActuatingSystem>
</PlantModel>
