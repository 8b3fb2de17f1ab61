// Opens each public header, and restore_macros.hpp closes it; neither has an include guard. Arduino and <windows.h>
// define these names as macros, which would break the standard headers as well as ours.
#pragma push_macro("min")
#pragma push_macro("max")
#pragma push_macro("abs")
#pragma push_macro("round")
#undef min
#undef max
#undef abs
#undef round
