<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension-point id="filters" name="Filters"/>
  <extension point="org.lungbench.cli.kinds">
    <kind id="@id@" name="A filter for signals" class="lab.example.LabKind"/>
  </extension>
</plugin>
