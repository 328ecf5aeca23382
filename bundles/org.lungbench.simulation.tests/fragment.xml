<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<fragment>
  <extension point="org.lungbench.simulation.valves">
    <valve id="test-blade" name="A blade whose settings can contradict each other" class="org.lungbench.simulation.ValveTest$Blade"/>
  </extension>
</fragment>
