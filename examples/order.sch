<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
        xmlns:o="urn:example:order" queryBinding="xslt2">
  <title>What order.xsd cannot say about an order</title>
  <ns prefix="o" uri="urn:example:order"/>

  <let name="prices" value="document('order-prices.xml')/prices"/>

  <xsl:function name="o:price" as="xs:decimal?">
    <xsl:param name="code"/>
    <xsl:sequence select="$prices/product[@code = $code]/@price"/>
  </xsl:function>

  <pattern>
    <rule context="o:order">
      <let name="goods" value="sum(o:quantity/(xs:decimal(.) * o:price(@product)))"/>
      <let name="expected" value="$goods + xs:decimal($prices/@delivery)"/>
      <assert id="total" test="xs:decimal(o:total) = $expected">
        The total must be <value-of select="format-number($expected, '0.00')"/>.
      </assert>
      <report id="express-note" role="warning" test="@shipping = 'express' and not(o:note)">
        An express order should have a note for the driver.
      </report>
    </rule>
    <rule context="o:quantity">
      <assert id="known-product" test="exists(o:price(@product))">
        The product <value-of select="@product"/> is not in the price list.
      </assert>
    </rule>
  </pattern>
</schema>
