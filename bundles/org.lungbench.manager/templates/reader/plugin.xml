<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.core.readers">
    <reader id="@id@" name="A text format with a signature and an end mark" extensions="lab" sample="samples/sample.lab"
        class="lab.example.LabReader"/>
  </extension>
</plugin>
