/* A folder for a test's files. GLib's isolated folders leak, which AddressSanitizer reports. */
#pragma once

/* Empty at first, and removed with its files when the test case ends. */
const char *scratch_get_folder(void);
