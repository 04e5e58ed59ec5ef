// A prover that says what a test tells it to. Beside it, `offer` holds the witness that it offers
// for every question, and `append-to` may name a file that it changes first.
#include <filesystem>
#include <iostream>

#include "certifier/sv-comp/validate/protocol.hpp"
#include "support/files.hpp"
#include "support/worker.hpp"

int main(int /*count*/, char** words) {
  using namespace haltcert;
  const std::filesystem::path folder = std::filesystem::path(words[0]).parent_path();
  Channel channel{Descriptor(STDIN_FILENO)};
  channel.receive();
  if (std::filesystem::exists(folder / "append-to")) {
    const std::string path = read_file(folder / "append-to");
    write_file(path, read_file(path) + "\n");
  }
  std::cout << "VALID" << std::endl;
  channel.send({"confirmed"});
  channel.send({svcomp::protocol::candidate, "lying", read_file(folder / "offer")});
  channel.receive();
}
