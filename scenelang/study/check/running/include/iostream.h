/* The streams as they were before namespaces. */
#ifdef __cplusplus
#include <fstream>
#include <iomanip>
#include <iostream>
using namespace std;
#else
#error this is C++
#endif
