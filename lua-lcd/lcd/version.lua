--- The version of the library, of lcdctl and of the Debian package. CMake reads it from here.
return "0.2.0"
