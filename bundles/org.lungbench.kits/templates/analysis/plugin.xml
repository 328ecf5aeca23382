<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.core.analyses">
    <!-- To hold it to the bench of disturbances, add benchSubject="breathing" benchValues="peak_expiratory_flow=10%". -->
    <analysis id="@id@" name="Peak flows of each breath" class="lab.example.LabAnalysis"/>
  </extension>
</plugin>
