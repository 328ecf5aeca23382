<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.estimation.estimators">
    <estimator id="@id@" name="Least squares from three starts" class="lab.example.LabEstimator"/>
  </extension>
</plugin>
