<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.core.readers">
    <reader id="text" name="Delimited text" extensions="csv,tsv,txt,dat" sample="samples/text.csv"
        class="org.lungbench.formats.internal.DelimitedTextReader"/>
    <reader id="labchart" name="LabChart text export" extensions="txt" sample="samples/labchart.txt"
        class="org.lungbench.formats.internal.LabChartReader"/>
    <reader id="biopac" name="BIOPAC AcqKnowledge text export" extensions="txt,csv" sample="samples/biopac.txt"
        class="org.lungbench.formats.internal.BiopacReader"/>
    <reader id="lfx" name="Ganshorn LFX export" extensions="csv" sample="samples/lfx.csv"
        class="org.lungbench.formats.internal.FixedColumnsReader$Lfx"/>
    <reader id="pb840" name="Puritan Bennett 840 waveforms" extensions="csv,txt" sample="samples/pb840.csv"
        class="org.lungbench.formats.internal.Pb840Reader"/>
    <reader id="respiraworks" name="RespiraWorks ventilator trace" extensions="dat" sample="samples/respiraworks.dat"
        class="org.lungbench.formats.internal.FixedColumnsReader$RespiraWorks"/>
    <reader id="servo-u" name="Maquet Servo-U recording" extensions="txt" sample="samples/servo-u.txt"
        class="org.lungbench.formats.internal.ServoUReader"/>
    <reader id="edf" name="EDF, EDF+, BDF and BDF+" extensions="edf,bdf" sample="samples/station.bdf"
        class="org.lungbench.formats.internal.edf.EdfReader"/>
    <reader id="lvm" name="LabVIEW measurement file" extensions="lvm" sample="samples/labview.lvm"
        class="org.lungbench.formats.internal.LvmReader"/>
    <reader id="wfdb" name="WFDB record, as on PhysioNet" extensions="hea" sample="samples/wfdb.dat"
        class="org.lungbench.formats.internal.wfdb.WfdbReader"/>
    <reader id="mat" name="MATLAB file" extensions="mat" sample="samples/scipy.mat"
        class="org.lungbench.formats.internal.mat.MatReader"/>
    <reader id="xlsx" name="Excel workbook" extensions="xlsx" sample="samples/openpyxl.xlsx"
        class="org.lungbench.formats.internal.xlsx.XlsxReader"/>
    <reader id="arrays" name="Arrays from a script" extensions="" sample="samples/arrays.json"
        class="org.lungbench.formats.internal.ArraysReader"/>
  </extension>
</plugin>
