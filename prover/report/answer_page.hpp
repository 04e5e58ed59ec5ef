// The frame of the page of `haltcert explain`. All that it says of the answer is the checker's.
#pragma once

#include <string>

#include "certifier/client/client.hpp"

namespace haltcert::explain {

// Both are HTML.
struct PageParts {
  std::string summary;  // Goes under the heading.
  std::string body;
};

std::string answer_page(const CheckResult& check, const std::string& system_name,
                        const PageParts& parts);

}  // namespace haltcert::explain
