package org.glyap.formats.table;

import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import java.io.InputStream;
import java.util.Objects;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * One XML part of a workbook (ECMA-376), as a stream of elements. Namespaces are ignored, since
 * they are all that tells the Strict form from the usual one.
 */
final class OpenXml {
  private final XMLStreamReader xml;

  OpenXml(InputStream in) throws XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
    // With no DTD the only entities are those like &amp;, of which a sheet may have any number.
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
    factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
    xml = factory.createXMLStreamReader(in);
  }

  /** Moves to the next element, unless one of this name ends first, or the part does. */
  boolean nextWithin(String outer) throws XMLStreamException {
    while (xml.hasNext()) {
      if (xml.next() == START_ELEMENT) {
        return true;
      }
      if (xml.isEndElement() && xml.getLocalName().equals(outer)) {
        break;
      }
    }
    return false;
  }

  boolean next() throws XMLStreamException {
    return nextWithin("");
  }

  boolean is(String name) {
    return xml.getLocalName().equals(name);
  }

  /** Empty if the element has none. */
  String attribute(String name) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  boolean flag(String name) {
    return attribute(name).equals("1") || attribute(name).equals("true");
  }

  String text() throws XMLStreamException {
    return xml.getElementText();
  }

  /** The text of this element's runs, without any guide to their pronunciation. */
  String runs() throws XMLStreamException {
    String outer = xml.getLocalName();
    StringBuilder text = new StringBuilder();
    boolean phonetic = false;
    while (nextWithin(outer)) {
      phonetic |= is("rPh");
      text.append(is("t") && !phonetic ? text() : "");
    }
    return text.toString();
  }
}
