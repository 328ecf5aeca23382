<?xml version="1.0" encoding="UTF-8"?>
<site>
  <feature id="org.lungbench.base.feature"><category name="lungbench"/></feature>
  <feature id="org.lungbench.models.feature"><category name="lungbench"/></feature>
  <feature id="org.lungbench.headless.feature"><category name="lungbench"/></feature>
  <feature id="org.lungbench.station.feature"><category name="lungbench"/></feature>
  <feature id="org.lungbench.review.feature"><category name="lungbench"/></feature>
  <feature id="org.lungbench.workbench.feature"><category name="lungbench"/></feature>
  <feature id="org.lungbench.sdk.feature"><category name="lungbench"/></feature>
  <category-def name="lungbench" label="Lungbench"/>
</site>
