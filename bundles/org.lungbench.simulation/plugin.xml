<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension-point id="elements" name="Circuit elements" schema="schema/elements.exsd"/>
  <extension-point id="valves" name="Valves" schema="schema/valves.exsd"/>
  <extension-point id="models" name="Lung models" schema="schema/models.exsd"/>
  <extension-point id="protocols" name="Protocols" schema="schema/protocols.exsd"/>
  <extension-point id="solvers" name="Solvers" schema="schema/solvers.exsd"/>
  <extension-point id="formats" name="Circuit formats" schema="schema/formats.exsd"/>
</plugin>
