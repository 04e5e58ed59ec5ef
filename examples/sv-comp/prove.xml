<?xml version="1.0"?>
<!-- Proves the tasks and keeps their witnesses. docs/sv-comp.md has the commands. -->
<benchmark tool="toolinfo.haltcert" timelimit="15 min" memlimit="15 GB" cpuCores="2">
  <resultfiles>witness.*</resultfiles>
  <rundefinition name="prove">
    <option name="--sv-witness">witness.yml</option>
    <option name="--graphml">witness.graphml</option>
  </rundefinition>
  <tasks name="Termination">
    <include>tasks/*.yml</include>
    <propertyfile>termination.prp</propertyfile>
  </tasks>
</benchmark>
