<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.ui.editors">
    <editor id="@id@" name="@id@" class="lab.example.LabEditor"/>
  </extension>
</plugin>
