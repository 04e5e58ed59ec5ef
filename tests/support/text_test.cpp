#include "support/text.hpp"

#include "tests/support/assertions.hpp"
#include "tests/support/support.hpp"

namespace haltcert::testing {
namespace {

TEST(Text, BecomesUtf8) {
  using std::string_literals::operator""s;
  EXPECT_EQ(decode_text("a\r\nb\rc"), "a\nb\nc");
  EXPECT_EQ(decode_text("\xE9t\xE9"), "été");
  EXPECT_EQ(decode_text("été 😀"), "été 😀");
  EXPECT_EQ(decode_text("\xFF\xFE\x3D\xD8\x00\xDE"s), "😀");
  EXPECT_THAT(refusal([] { decode_text("\xFF\xFEx"); }), HasSubstr("UTF-16LE"));
}

TEST(Text, BadBytesAreReplaced) {
  EXPECT_EQ(valid_utf8("été 😀\r\n"), "été 😀\r\n");
  EXPECT_EQ(valid_utf8("caf\xE9.c"), "caf\uFFFD.c");
  for (const char* bytes : {"\xE0\x80\xAF", "\xED\xA0\x80", "\xF0\x9F\x98"}) {
    EXPECT_EQ(valid_utf8(bytes), "\uFFFD\uFFFD\uFFFD") << "overlong, a surrogate, or cut short";
  }
}

}  // namespace
}  // namespace haltcert::testing
