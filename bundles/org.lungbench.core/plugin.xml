<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension-point id="readers" name="Recording readers" schema="schema/readers.exsd"/>
  <extension-point id="analyses" name="Analyses" schema="schema/analyses.exsd"/>
  <extension-point id="references" name="Reference values" schema="schema/references.exsd"/>
  <extension-point id="writers" name="Result writers" schema="schema/writers.exsd"/>
</plugin>
