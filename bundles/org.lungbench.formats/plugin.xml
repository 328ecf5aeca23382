<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.core.readers">
    <reader id="text" name="Delimited text" extensions="csv,tsv,txt,dat"
        class="org.lungbench.formats.internal.DelimitedTextReader"/>
    <reader id="labchart" name="LabChart text export" extensions="txt"
        class="org.lungbench.formats.internal.LabChartReader"/>
    <reader id="lfx" name="Ganshorn LFX export" extensions="csv"
        class="org.lungbench.formats.internal.LfxReader"/>
    <reader id="pb840" name="Puritan Bennett 840 waveforms" extensions="csv,txt"
        class="org.lungbench.formats.internal.Pb840Reader"/>
    <reader id="respiraworks" name="RespiraWorks ventilator trace" extensions="dat"
        class="org.lungbench.formats.internal.RespiraWorksReader"/>
    <reader id="servo-u" name="Maquet Servo-U recording" extensions="txt"
        class="org.lungbench.formats.internal.ServoUReader"/>
    <reader id="edf" name="EDF, EDF+, BDF and BDF+" extensions="edf,bdf"
        class="org.lungbench.formats.internal.edf.EdfReader"/>
    <reader id="lvm" name="LabVIEW measurement file" extensions="lvm"
        class="org.lungbench.formats.internal.LvmReader"/>
    <reader id="wfdb" name="WFDB record, as on PhysioNet" extensions="hea"
        class="org.lungbench.formats.internal.wfdb.WfdbReader"/>
    <reader id="mat" name="MATLAB file" extensions="mat"
        class="org.lungbench.formats.internal.MatReader"/>
    <reader id="xlsx" name="Excel workbook" extensions="xlsx"
        class="org.lungbench.formats.internal.XlsxReader"/>
  </extension>
</plugin>
