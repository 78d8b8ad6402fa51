// unicode.re: the classes of the characters outside ASCII.
#include "lexer/code.h"

/*!include:re2c "unicode_categories.re" */

CodeClass code_class(uint32_t code_point) {
    const uint32_t *cursor = &code_point;
    if (code_point > UTF8_LAST_CODE_POINT) return CODE_OTHER;
    /*!re2c
    re2c:define:YYCTYPE = uint32_t;
    re2c:define:YYCURSOR = cursor;
    re2c:encoding:utf32 = 1;
    re2c:yyfill:enable = 0;

    L     { return CODE_LETTER; }
    M | N { return CODE_NAME_PART; }
    Zs    { return CODE_BLANK; }
    *     { return CODE_OTHER; }
    */
}
