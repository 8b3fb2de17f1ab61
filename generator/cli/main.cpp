#include "cli/tool.hpp"

int main(int argc, char** argv) { return toepeig::generator::run_tool(argc, argv); }
