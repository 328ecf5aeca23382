<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.core.analyses">
    <analysis id="breaths" name="Volumes, times and pressures of each breath"
        procedure="Breaths were found in the flow, and their volumes by integrating it."
        benchSubject="breathing" benchValues="inspired_volume=5%, frequency=10%, inspiratory_time=10%"
        class="org.lungbench.mechanics.internal.breaths.BreathsAnalysis">
      <field name="breaths" label="Breaths"/>
      <field name="frequency" label="Breathing rate" symbol="RR" unit="1/min"/>
      <field name="ventilation" label="Minute ventilation" symbol="V'E" unit="L/min"/>
      <field name="inspired_volume" label="Inspired volume" symbol="VTi" unit="mL"/>
      <field name="expired_volume" label="Expired volume" symbol="VTe" unit="mL"/>
      <field name="inspiratory_time" label="Inspiratory time" symbol="Ti"/>
      <field name="expiratory_time" label="Expiratory time" symbol="Te"/>
      <field name="peak_inspiratory_flow" label="Peak inspiratory flow" symbol="PIF"/>
      <field name="peak_expiratory_flow" label="Peak expiratory flow" symbol="PEF"/>
      <field name="peak_pressure" label="Peak pressure" symbol="Ppeak"/>
      <field name="peep" label="End-expiratory pressure" symbol="PEEP"/>
      <field name="clipped" label="Clipped"/>
      <field name="double_trigger" label="Double trigger"/>
      <field name="double_triggers" label="Double triggers"/>
      <field name="flow_offset" label="Offset of the flow" symbol="Offset" unit="mL/s" digits="2"/>
      <field name="outside_breaths" label="Time outside breaths" symbol="Outside" unit="%" digits="2"/>
    </analysis>
    <analysis id="mechanics" name="Resistance and compliance from the equation of motion"
        procedure="Resistance and compliance were fitted to each breath by least squares on the equation of motion."
        benchSubject="ventilated" benchValues="resistance=10%, compliance=10%"
        class="org.lungbench.mechanics.internal.motion.MechanicsAnalysis">
      <field name="resistance" label="Respiratory resistance" symbol="Rrs"/>
      <field name="compliance" label="Respiratory compliance" symbol="Crs"/>
      <field name="k1" label="Rohrer's linear constant" symbol="K1"/>
      <field name="k2" label="Rohrer's quadratic constant" symbol="K2"/>
      <field name="baseline_pressure" label="Baseline pressure" symbol="P0"/>
      <field name="r_squared" label="Goodness of fit" symbol="r²"/>
      <field name="rms_residual" label="RMS residual" symbol="RMS" digits="2"/>
      <field name="lung_resistance" label="Lung resistance" symbol="RL"/>
      <field name="lung_compliance" label="Lung compliance" symbol="CL"/>
      <field name="inspiratory_work" label="Inspiratory work" symbol="Work"/>
      <field name="mechanical_power" label="Mechanical power" symbol="MP"/>
      <field name="triggered" label="Triggered"/>
      <field name="rejected" label="Rejected"/>
    </analysis>
    <analysis id="hold" suits="pauses" name="Plateau, total PEEP and static compliance from a ventilator's holds"
        procedure="Plateau pressure and static compliance were read from the ventilator's holds."
        benchSubject="ventilated" benchValues="compliance=10%, plateau=5%, resistance=15%"
        class="org.lungbench.mechanics.internal.hold.HoldAnalysis">
      <field name="phase" label="Phase"/>
      <field name="duration" label="Duration"/>
      <field name="plateau" label="Plateau pressure" symbol="Pplat"/>
      <field name="compliance" label="Static compliance" symbol="Cstat"/>
      <field name="peep" label="End-expiratory pressure" symbol="PEEP"/>
      <field name="total_peep" label="Total PEEP" symbol="PEEPtot"/>
      <field name="driving_pressure" label="Driving pressure" symbol="ΔP"/>
      <field name="peak_pressure" label="Peak pressure" symbol="Ppeak"/>
      <field name="inspired_volume" label="Inspired volume" symbol="VTi" unit="mL"/>
      <field name="fast_drop" label="Fast pressure drop" symbol="ΔP1"/>
      <field name="slow_drop" label="Slow pressure drop" symbol="ΔP2"/>
      <field name="resistance" label="Interrupter resistance" symbol="Rint"/>
      <field name="rejected" label="Rejected"/>
      <field name="expiratory_holds" label="End-expiratory holds"/>
    </analysis>
    <analysis id="plethysmography" name="Gas volume, effective resistance and flow limitation in a body box"
        measures="frc, gas_volume, tlc, rv, ic, erv, frc_over_tlc, effective_resistance, specific_resistance, limited_time, box_to_alveolar, panting_r_squared, pressure_r_squared, flow_r_squared"
        procedure="Gas volume was measured in a constant-volume body box by Boyle's law, during panting against a closed shutter. Effective resistance was that of quiet breathing, and an expiration counted as flow-limited where alveolar pressure rose while flow fell."
        benchSubject="box" benchValues="frc=5%, effective_resistance=15%"
        class="org.lungbench.mechanics.internal.box.PlethysmographyAnalysis">
      <field name="kind" label="Kind"/>
      <field name="gas_volume" label="Thoracic gas volume" symbol="TGV"/>
      <field name="frc" label="Functional residual capacity" symbol="FRCpleth"/>
      <field name="tlc" label="Total lung capacity" symbol="TLC"/>
      <field name="rv" label="Residual volume" symbol="RV"/>
      <field name="ic" label="Inspiratory capacity" symbol="IC"/>
      <field name="erv" label="Expiratory reserve volume" symbol="ERV"/>
      <field name="frc_over_tlc" label="FRC/TLC"/>
      <field name="rv_over_tlc" label="RV/TLC"/>
      <field name="specific_resistance" label="Specific airway resistance" symbol="sRaw"/>
      <field name="effective_resistance" label="Effective airway resistance" symbol="Reff"/>
      <field name="box_to_alveolar" label="Alveolar pressure per box signal" symbol="PA/box" digits="4"/>
      <field name="panting_r_squared" label="Fit of the panting" symbol="r² panting"/>
      <field name="panting_frequency" label="Panting frequency" symbol="f panting" digits="2"/>
      <field name="panting_spread" label="Spread of the panting manoeuvres" symbol="Spread" digits="2"/>
      <field name="frc_grade" label="Grade of the FRC" symbol="FRC grade"/>
      <field name="pressure_r_squared" label="Fit of the alveolar pressure" symbol="r² PA"/>
      <field name="flow_r_squared" label="Fit of the flow" symbol="r² flow"/>
      <field name="limited_from" label="Start of flow limitation" symbol="EFL from" digits="4"/>
      <field name="limited_time" label="Duration of flow limitation" symbol="EFL time"/>
      <field name="flow_limited" label="Expiratory flow limitation" symbol="EFL"/>
      <field name="flow_delay" label="Delay of the flow" symbol="Flow delay" unit="ms"/>
      <field name="box_delay" label="Delay of the box" symbol="Box delay" unit="ms"/>
      <field name="fev1" label="Forced expiratory volume in 1 s" symbol="FEV1"/>
      <field name="fvc" label="Forced vital capacity" symbol="FVC"/>
      <field name="vc" label="Vital capacity" symbol="VC"/>
      <field name="fev1_over_vc" label="FEV1/VC"/>
      <field name="btps_factor" label="BTPS factor" symbol="BTPS" digits="4"/>
      <field name="rejected" label="Rejected"/>
    </analysis>
    <analysis id="spirometry" name="FEV1 and vital capacity from forced expirations"
        measures="fev1, fvc, vc, fev1_over_fvc, peak_flow, fef25_75"
        procedure="Forced expirations were judged and graded by the ATS/ERS standard of 2019 (Graham et al.), with time zero by back-extrapolation. Where no blow was acceptable, a usable value was reported with the grade U. A blow that stopped from over 10 % of its peak flow, or within 6 s and well before its end, gave no FVC."
        benchSubject="forced" benchValues="fev1=3%, fvc=3%"
        class="org.lungbench.mechanics.internal.spirometry.SpirometryAnalysis">
      <field name="fev1" label="Forced expiratory volume in 1 s" symbol="FEV1"/>
      <field name="fvc" label="Forced vital capacity" symbol="FVC"/>
      <field name="vc" label="Vital capacity" symbol="VC"/>
      <field name="fev1_over_vc" label="FEV1/VC"/>
      <field name="btps_factor" label="BTPS factor" symbol="BTPS" digits="4"/>
      <field name="rejected" label="Rejected"/>
      <field name="fev1_over_fvc" label="FEV1/FVC"/>
      <field name="fev1_over_fev6" label="FEV1/FEV6"/>
      <field name="fev0_5" label="Forced expiratory volume in 0.5 s" symbol="FEV0.5"/>
      <field name="fev0_75" label="Forced expiratory volume in 0.75 s" symbol="FEV0.75"/>
      <field name="fev6" label="Forced expiratory volume in 6 s" symbol="FEV6"/>
      <field name="fev1_grade" label="FEV1 grade"/>
      <field name="fvc_grade" label="FVC grade"/>
      <field name="fev0_75_grade" label="FEV0.75 grade"/>
      <field name="fev1_acceptable" label="FEV1 acceptable"/>
      <field name="fvc_acceptable" label="FVC acceptable"/>
      <field name="fev0_75_acceptable" label="FEV0.75 acceptable"/>
      <field name="peak_flow" label="Peak expiratory flow" symbol="PEF"/>
      <field name="fef25_75" label="Mean flow from 25 to 75 % of the FVC" symbol="FEF25–75"/>
      <field name="fef25" label="Flow at 25 % of the FVC" symbol="FEF25"/>
      <field name="fef50" label="Flow at 50 % of the FVC" symbol="FEF50"/>
      <field name="fef75" label="Flow at 75 % of the FVC" symbol="FEF75"/>
      <field name="fet" label="Forced expiratory time" symbol="FET"/>
      <field name="extrapolated_volume" label="Back-extrapolated volume" symbol="BEV" unit="mL"/>
      <field name="inspired_volume" label="Larger inspiration beside the blow" symbol="Vinsp"/>
      <field name="fivc" label="Forced inspiratory vital capacity" symbol="FIVC"/>
      <field name="fiv1" label="Forced inspiratory volume in 1 s" symbol="FIV1"/>
      <field name="peak_inspiratory_flow" label="Peak inspiratory flow" symbol="PIF"/>
      <field name="fif50" label="Flow at 50 % of the FIVC" symbol="FIF50"/>
      <field name="flow_offset" label="Offset of the flow" symbol="Offset" unit="mL/s" digits="2"/>
    </analysis>
  </extension>
  <extension point="org.lungbench.core.references">
    <reference id="gli-global-2022" name="GLI Global 2022 (Bowerman et al.)" method="spirometry" priority="3"
        class="org.lungbench.mechanics.internal.reference.GliReference$Global"/>
    <reference id="gli-2012" name="GLI 2012 (Quanjer et al.)" method="spirometry" priority="2"
        class="org.lungbench.mechanics.internal.reference.GliReference$ByGroup"/>
    <reference id="nhanes-1999" name="NHANES III (Hankinson et al. 1999)" method="spirometry" priority="1"
        class="org.lungbench.mechanics.internal.reference.NhanesReference"/>
    <reference id="ecsc-1993" name="ECSC 1993 (Quanjer et al.) for adults" method="spirometry, plethysmography"
        class="org.lungbench.mechanics.internal.reference.EcscReference"/>
  </extension>
</plugin>
