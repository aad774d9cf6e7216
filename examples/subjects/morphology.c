/* A fuzzymorph subject in C, with no dependencies. The protocol is in docs/protocol.md.
 *
 *     cc -O2 -o morphology morphology.c
 *     fuzzymorph certify --command ./morphology
 *
 * To certify your own code, call it in place of apply().
 */
#define _POSIX_C_SOURCE 200809L
#include <errno.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MAX_DIMS 4

typedef enum { GODEL, LUKASIEWICZ, PRODUCT } Logic;
typedef struct { int ndim; long shape[MAX_DIMS], size; double *data; } Array;
typedef struct { unsigned long long numerator, denominator; } Fraction;
typedef struct {
    bool dilate;
    Logic logic;
    long top; /* 0 for a float image */
    Array image, element;
    Fraction *fractions; /* the exact weights, for an integer image */
} Request;

/* The mathematics */

static double real_term(const Request *request, double a, double t) {
    if (request->dilate) switch (request->logic) {
        case GODEL: return a < t ? a : t;
        case LUKASIEWICZ: return a + t > 1 ? a + t - 1 : 0;
        case PRODUCT: return a * t;
    }
    if (a <= t) return 1;
    return request->logic == GODEL ? t : request->logic == PRODUCT ? t / a : 1 - a + t;
}

/* On levels 0..top the conjunction rounds up and the implication rounds down. */
static double chain_term(const Request *request, Fraction a, long level) {
    __int128 n = a.numerator, d = a.denominator, top = request->top, t = level;
    __int128 weight = (n * top + d - 1) / d;
    if (request->dilate) switch (request->logic) {
        case GODEL: return weight < t ? weight : t;
        case LUKASIEWICZ: return weight + t > top ? weight + t - top : 0;
        case PRODUCT: return (n * t + d - 1) / d;
    }
    if (weight <= t) return top;
    return request->logic == GODEL ? t : request->logic == PRODUCT ? t * d / n : top - weight + t;
}

/* The pixel that one cell of the element reads, or -1 outside the image. */
static long neighbour(const Request *request, long pixel, long cell) {
    long found = 0, stride = 1;
    for (int axis = request->image.ndim - 1; axis >= 0; axis--) {
        long length = request->image.shape[axis], width = request->element.shape[axis];
        long offset = cell % width - width / 2;
        long at = pixel % length + (request->dilate ? -offset : offset);
        if (at < 0 || at >= length) return -1;
        found += at * stride;
        stride *= length, pixel /= length, cell /= width;
    }
    return found;
}

static void apply(const Request *request, double *result) {
    for (long pixel = 0; pixel < request->image.size; pixel++) {
        double best = request->dilate ? 0 : request->top ? request->top : 1;
        for (long cell = 0; cell < request->element.size; cell++) {
            long source = neighbour(request, pixel, cell);
            if (source < 0) continue;
            double value = request->image.data[source];
            double term = request->top ? chain_term(request, request->fractions[cell], value)
                                       : real_term(request, request->element.data[cell], value);
            if (request->dilate ? term > best : term < best) best = term;
        }
        result[pixel] = best;
    }
}

/* The protocol. Requests have no spaces between tokens, so a key can be found with strstr. */

static void *allocate(long count, size_t size) {
    void *memory = calloc(count + 1, size);
    if (!memory) abort();
    return memory;
}

static char *after(char *text, const char *key) { return strstr(text, key) + strlen(key); }

/* False if the array holds "nan" or "inf". */
static bool read_array(char *text, Array *array) {
    array->size = 1;
    for (char *at = after(text, "\"shape\":["); array->ndim < MAX_DIMS; at++) {
        array->size *= array->shape[array->ndim++] = strtol(at, &at, 10);
        if (*at == ']') break;
    }
    array->data = allocate(array->size, sizeof(double));
    char *at = after(text, "\"data\":[");
    for (long i = 0; i < array->size; i++, at++) {
        if (*at == '"') return false;
        array->data[i] = strtod(at, &at);
    }
    return true;
}

/* False if a fraction needs more than 64 bits. */
static bool read_fractions(char *text, Request *request) {
    request->fractions = allocate(request->element.size, sizeof(Fraction));
    char *at = after(text, "\"fractions\":[");
    errno = 0;
    for (long i = 0; i < request->element.size; i++, at += strlen("\",")) {
        request->fractions[i].numerator = strtoull(at + 1, &at, 10);
        request->fractions[i].denominator = strtoull(at + 1, &at, 10);
    }
    return errno == 0;
}

static void answer_operator(char *line) {
    Request request = {
        .dilate = strstr(line, "\"operator\":\"dilation\""),
        .logic = strstr(line, "\"logic\":\"godel\"")     ? GODEL
                 : strstr(line, "\"logic\":\"product\"") ? PRODUCT
                                                         : LUKASIEWICZ,
        .top = strstr(line, "\"dtype\":\"uint8\"")    ? 255
               : strstr(line, "\"dtype\":\"uint16\"") ? 65535
                                                      : 0,
    };
    if (!read_array(after(line, "\"image\":"), &request.image) ||
        !read_array(after(line, "\"element\":"), &request.element)) {
        printf("\"error\":\"a value is not finite\"");
    } else if (request.top && !read_fractions(line, &request)) {
        printf("\"unsupported\":\"a weight that needs more than 64 bits\"");
    } else {
        double *result = allocate(request.image.size, sizeof(double));
        apply(&request, result);
        printf("\"data\":[");
        /* 17 significant digits carry every double without loss. */
        for (long i = 0; i < request.image.size; i++) printf(i ? ",%.17g" : "%.17g", result[i]);
        printf("]");
        free(result);
    }
    free(request.image.data), free(request.element.data), free(request.fractions);
}

int main(void) {
    char *line = NULL;
    size_t capacity = 0;
    while (getline(&line, &capacity, stdin) > 0) {
        printf("{\"id\":%ld,", strtol(after(line, "\"id\":"), NULL, 10));
        if (strstr(line, "\"type\":\"hello\""))
            printf("\"format\":\"fuzzymorph-protocol\",\"version\":1,"
                   "\"versions\":{\"compiler\":\"" __VERSION__ "\"},"
                   "\"operators\":[\"dilation\",\"erosion\"],"
                   "\"logics\":[\"godel\",\"lukasiewicz\",\"product\"],"
                   "\"dtypes\":[\"uint8\",\"uint16\",\"float64\"],\"ndims\":[1,2,3,4]");
        else if (strstr(line, "\"type\":\"operator\""))
            answer_operator(line);
        else
            printf("\"unsupported\":\"this type of request\"");
        printf("}\n");
        fflush(stdout);
    }
    free(line);
    return 0;
}
