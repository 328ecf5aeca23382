<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.simulation.elements">
    <element id="resistance" name="Linear resistance"
        class="org.lungbench.lungs.internal.elements.SingleBranch$Resistor"/>
    <element id="inertance" name="Inertance"
        class="org.lungbench.lungs.internal.elements.SingleBranch$Inertor"/>
    <element id="compliance" name="Compliance"
        class="org.lungbench.lungs.internal.elements.SingleBranch$ElasticWall"/>
    <element id="gas" name="Compression of a volume of gas"
        class="org.lungbench.lungs.internal.elements.SingleBranch$GasCompression"/>
    <element id="pressure-source" name="Pressure source"
        class="org.lungbench.lungs.internal.elements.SingleBranch$PressureGenerator"/>
    <element id="flow-source" name="Flow source"
        class="org.lungbench.lungs.internal.elements.SingleBranch$FlowGenerator"/>
    <element id="muscle" name="Breathing muscles"
        class="org.lungbench.lungs.internal.elements.SingleBranch$BreathingMuscles"/>
    <element id="power-law" name="Power-law resistor of the upper airway"
        class="org.lungbench.lungs.internal.elements.SingleBranch$PowerLawResistor"/>
    <element id="rohrer" name="Rohrer resistor"
        class="org.lungbench.lungs.internal.elements.SingleBranch$RohrerResistor"/>
    <element id="parabolic" name="Parabolic resistor"
        class="org.lungbench.lungs.internal.elements.SingleBranch$ParabolicResistor"/>
    <element id="viscoelastic" name="Viscoelastic tissue"
        class="org.lungbench.lungs.internal.elements.ViscoelasticTissue"/>
    <element id="constant-phase" name="Constant-phase tissue, in the frequency domain"
        class="org.lungbench.lungs.internal.elements.SingleBranch$ConstantPhaseTissue"/>
    <element id="collapsible" name="Collapsible airway after Lambert"
        class="org.lungbench.lungs.internal.elements.CollapsibleAirway"/>
    <element id="conductance" name="Conductance that follows a control pressure"
        class="org.lungbench.lungs.internal.elements.ControlledConductance"/>
    <element id="switch" valve="true" name="Pressure-controlled switch"
        class="org.lungbench.lungs.internal.elements.PressureSwitch"/>
  </extension>
  <extension point="org.lungbench.simulation.valves">
    <valve id="shutter" name="Sliding shutter"
        class="org.lungbench.lungs.internal.protocols.Valves$Shutter"/>
    <valve id="off-centre-latch" name="Off-centre latch"
        class="org.lungbench.lungs.internal.protocols.Valves$OffCentreLatch"/>
    <valve id="rotating-disc" default="true" name="Rotating disc"
        class="org.lungbench.lungs.internal.protocols.Valves$RotatingDisc"/>
    <valve id="axial-latch" name="Axial latch"
        class="org.lungbench.lungs.internal.protocols.Valves$AxialLatch"/>
    <valve id="ideal" name="Ideal switch" closing="0"
        class="org.lungbench.lungs.internal.protocols.Valves$AxialLatch"/>
    <valve id="leak" name="Rotating disc that does not seal" seals="false"
        class="org.lungbench.lungs.internal.protocols.Valves$LeakingDisc"/>
  </extension>
  <!-- The devices of Jabłoński and Mroczka 2007, Table 1. Of a range of closing times this takes the middle, and of
       holds the shortest. A device is a disc if the table says that it rotates or has a plate, and else a shutter. -->
  <extension point="org.lungbench.simulation.valves">
    <valve id="knudson-1974-manual" name="Knudson et al. 1974, manual" closing="0.01"
        class="org.lungbench.lungs.internal.protocols.Valves$Shutter"/>
    <valve id="knudson-1974" name="Knudson et al. 1974, electromagnetic" closing="0.03" closures="3"
        class="org.lungbench.lungs.internal.protocols.Valves$Shutter"/>
    <valve id="clarke-1982" name="Clarke et al. 1982" closing="0.001" hold="0.1" closures="3" interval="0.5"
        class="org.lungbench.lungs.internal.protocols.Valves$RotatingDisc"/>
    <valve id="bates-1987" name="Bates et al. 1987" closing="0.012"
        class="org.lungbench.lungs.internal.protocols.Valves$Shutter"/>
    <valve id="bates-1989" name="Bates et al. 1989" closing="0.015" closures="3"
        class="org.lungbench.lungs.internal.protocols.Valves$Shutter"/>
    <valve id="liistro-1989" name="Liistro et al. 1989" closing="0.0065" hold="0.1" closures="3"
        class="org.lungbench.lungs.internal.protocols.Valves$Shutter"/>
    <valve id="vooren-1989" name="Vooren and van Zomeren 1989" closing="0.005" hold="0.15"
        class="org.lungbench.lungs.internal.protocols.Valves$Shutter"/>
    <valve id="chowienczyk-1991" name="Chowienczyk et al. 1991" closing="0.005" hold="0.1"
        class="org.lungbench.lungs.internal.protocols.Valves$RotatingDisc"/>
    <valve id="hultzsch-1992" name="Hultzsch and Lipowsky 1992" closing="0.01" hold="0.1"
        class="org.lungbench.lungs.internal.protocols.Valves$Shutter"/>
    <valve id="smith-1992" name="Smith et al. 1992" closing="0.0055" hold="0.04" closures="3"
        class="org.lungbench.lungs.internal.protocols.Valves$Shutter"/>
    <valve id="freezer-1993" name="Freezer et al. 1993" closing="0.012" hold="0.1" closures="3"
        class="org.lungbench.lungs.internal.protocols.Valves$Shutter"/>
    <valve id="phagoo-1993" name="Phagoo et al. 1993" closing="0.0055" hold="0.1"
        class="org.lungbench.lungs.internal.protocols.Valves$RotatingDisc"/>
    <valve id="van-altena-1994" name="Van Altena and Gimeno 1994" closing="0.005" hold="0.1"
        class="org.lungbench.lungs.internal.protocols.Valves$Shutter"/>
    <valve id="carter-1994" name="Carter et al. 1994" closing="0.012" hold="0.1" closures="3" interval="0.3333"
        class="org.lungbench.lungs.internal.protocols.Valves$RotatingDisc"/>
    <valve id="frey-1995" name="Frey and Kraemer 1995" closing="0.015" hold="0.1"
        class="org.lungbench.lungs.internal.protocols.Valves$Shutter"/>
    <valve id="frey-1997" name="Frey et al. 1997" closing="0.001" hold="0.0145" closures="5" interval="0.031"
        class="org.lungbench.lungs.internal.protocols.Valves$RotatingDisc"/>
    <valve id="oswald-mammosser-1997" name="Oswald-Mammosser et al. 1997" closing="0.004" hold="0.1"
        class="org.lungbench.lungs.internal.protocols.Valves$Shutter"/>
  </extension>
  <extension point="org.lungbench.simulation.models">
    <model id="one-compartment" name="One resistance and one compliance"
        class="org.lungbench.lungs.internal.models.OneCompartment"/>
    <model id="two-compartment" name="Two compartments in parallel"
        class="org.lungbench.lungs.internal.models.TwoCompartments"/>
    <model id="viscoelastic" name="An airway, and tissue whose stress relaxes"
        class="org.lungbench.lungs.internal.models.ViscoelasticLung"/>
    <model id="constant-phase" name="An airway and constant-phase tissue; impedance only"
        class="org.lungbench.lungs.internal.models.ConstantPhaseLung"/>
    <model id="dubois" name="DuBois's airway, gas and tissue"
        class="org.lungbench.lungs.internal.models.DuBoisLung"/>
    <model id="tree" name="An airway tree of 24 generations, with tissue, chest wall and abdomen"
        class="org.lungbench.lungs.internal.models.AirwayTree"/>
    <model id="branching" name="An uneven tree of up to 65,535 separate airways"
        class="org.lungbench.lungs.internal.models.BranchingTree"/>
    <model id="test-lung" name="A mechanical test lung with two bellows"
        class="org.lungbench.lungs.internal.models.TestLung"/>
    <model id="flow-limited" name="An obstructed patient with expiratory flow limitation"
        class="org.lungbench.lungs.internal.models.FlowLimitedPatient"/>
  </extension>
  <extension point="org.lungbench.simulation.protocols">
    <protocol id="interruption" fit="one-closure" default="true" name="One interruption of a passive expiration"
        class="org.lungbench.lungs.internal.protocols.Interruption"/>
    <protocol id="breathing" name="Quiet breathing with interruptions"
        class="org.lungbench.lungs.internal.protocols.QuietBreathing"/>
    <protocol id="ventilation" fit="measured-flow" name="Volume-controlled ventilation with a pause"
        class="org.lungbench.lungs.internal.protocols.VolumeControl"/>
    <protocol id="ovw" fit="measured-flow" name="The optimised ventilator waveform"
        class="org.lungbench.lungs.internal.protocols.OptimisedWaveform"/>
    <protocol id="multisine" fit="measured-flow" name="Forced oscillation with several tones"
        class="org.lungbench.lungs.internal.protocols.Multisine"/>
    <protocol id="transient" name="The circuit's own sources, with no apparatus"
        class="org.lungbench.lungs.internal.protocols.Transient"/>
  </extension>
</plugin>
