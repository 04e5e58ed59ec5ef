<?xml version="1.0"?>
<!-- Validates witnesses/TASK.yml/witness.yml for each task. docs/sv-comp.md has the commands. -->
<benchmark tool="toolinfo.haltcert" timelimit="90 s" memlimit="7 GB" cpuCores="2">
  <rundefinition name="validate">
    <requiredfiles>witnesses/${taskdef_name}/witness.yml</requiredfiles>
    <option name="--witness">witnesses/${taskdef_name}/witness.yml</option>
  </rundefinition>
  <tasks name="Termination">
    <include>tasks/*.yml</include>
    <propertyfile>termination.prp</propertyfile>
  </tasks>
</benchmark>
