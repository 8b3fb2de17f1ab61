// The toepeig program: runs one subcommand, and turns its failure into a message and an exit code.
#pragma once

namespace toepeig::generator {

int run_tool(int argc, const char* const* argv);

}  // namespace toepeig::generator
