<?xml version="1.0" encoding="UTF-8"?>
<order xmlns="urn:example:order" date="14/03/2025" shipping="expres">
  <custmer>Corner Bakery</custmer>
  <quantity product="FLR-001">12</quantity>
  <quantity product="FLR-001">3</quantity>
  <total>149,50</total>
</order>
