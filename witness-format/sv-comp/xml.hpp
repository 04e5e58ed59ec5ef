// What the GraphML reader and writer need around libxml2.
#pragma once

#include <libxml/tree.h>

#include <memory>
#include <string>

namespace haltcert::svcomp {

using XmlDocument = std::unique_ptr<xmlDoc, decltype(&xmlFreeDoc)>;

inline const xmlChar* xml(const char* text) {
  return reinterpret_cast<const xmlChar*>(text);
}

inline std::string to_string(const xmlChar* text) {
  return text == nullptr ? "" : reinterpret_cast<const char*>(text);
}

// For a string that libxml2 leaves us to free.
inline std::string take(xmlChar* text) {
  const std::unique_ptr<xmlChar, xmlFreeFunc> owner(text, xmlFree);
  return to_string(text);
}

}  // namespace haltcert::svcomp
