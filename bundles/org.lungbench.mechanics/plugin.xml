<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.core.analyses">
    <analysis id="breaths" name="Volumes, times and pressures of each breath"
        procedure="Breaths were found in the flow, and their volumes by integrating it."
        benchSubject="breathing" benchValues="inspired_volume=5%, frequency=10%, inspiratory_time=10%"
        class="org.lungbench.mechanics.internal.breaths.BreathsAnalysis"/>
    <analysis id="mechanics" name="Resistance and compliance from the equation of motion"
        procedure="Resistance and compliance were fitted to each breath by least squares on the equation of motion."
        benchSubject="ventilated" benchValues="resistance=10%, compliance=10%"
        class="org.lungbench.mechanics.internal.motion.MechanicsAnalysis"/>
    <analysis id="hold" suits="pauses" name="Plateau, total PEEP and static compliance from a ventilator's holds"
        procedure="Plateau pressure and static compliance were read from the ventilator's holds."
        benchSubject="ventilated" benchValues="compliance=10%, plateau=5%, resistance=15%"
        class="org.lungbench.mechanics.internal.hold.HoldAnalysis"/>
    <analysis id="plethysmography" name="Gas volume, effective resistance and flow limitation in a body box"
        measures="frc, gas_volume, tlc, rv, ic, erv, frc_over_tlc, effective_resistance, specific_resistance, limited_time, box_to_alveolar, panting_r_squared, pressure_r_squared, flow_r_squared"
        procedure="Gas volume was measured in a constant-volume body box by Boyle's law, during panting against a closed shutter. Effective resistance was that of quiet breathing, and an expiration counted as flow-limited where alveolar pressure rose while flow fell."
        benchSubject="box" benchValues="frc=5%, effective_resistance=15%"
        class="org.lungbench.mechanics.internal.box.PlethysmographyAnalysis"/>
    <analysis id="spirometry" name="FEV1 and vital capacity from forced expirations"
        measures="fev1, fvc, vc, fev1_over_fvc, peak_flow, fef25_75"
        procedure="Forced expirations were judged and graded by the ATS/ERS standard of 2019 (Graham et al.), with time zero by back-extrapolation. Where no blow was acceptable, a usable value was reported with the grade U. A blow that stopped from over 10 % of its peak flow, or within 6 s and well before its end, gave no FVC."
        benchSubject="forced" benchValues="fev1=3%, fvc=3%"
        class="org.lungbench.mechanics.internal.spirometry.SpirometryAnalysis"/>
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
