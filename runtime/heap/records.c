#include "runtime/heap/records.h"

const RecordLayout layout_of_frames;
