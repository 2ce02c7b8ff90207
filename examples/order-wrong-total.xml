<?xml version="1.0" encoding="UTF-8"?>
<order xmlns="urn:example:order" date="2025-03-14">
  <customer>Corner Bakery</customer>
  <quantity product="FLR-001">12</quantity>
  <quantity product="SGR-204">3</quantity>
  <total>999.00</total>
  <note>Deliver before six.</note>
  <gate xmlns="urn:example:delivery">B</gate>
</order>
