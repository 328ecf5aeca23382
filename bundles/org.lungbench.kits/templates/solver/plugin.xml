<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.simulation.solvers">
    <solver id="@id@" name="Classical Runge-Kutta with step doubling" class="lab.example.LabSolver"/>
  </extension>
</plugin>
