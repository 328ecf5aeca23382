<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.core.writers">
    <writer id="@id@" name="Summaries as lines of text" extensions="@id@" class="lab.example.LabWriter"/>
  </extension>
</plugin>
