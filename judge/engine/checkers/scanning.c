/* The long stretches of a stock comparison, for scanning.py. Tokens are those of tokens.py. */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#if __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "bytes are read several at a time, the first one lowest"
#endif
#define HOT static inline __attribute__((always_inline))

enum { ANY, LINES, EXACT };
enum { BLOCK = 64, LONGEST = 1 << 16, BUFFER = 4 * LONGEST };
enum { BUCKETS = 4096, KEPT = 64, FEW = 1024, CHAINS = 1 << 14 };
typedef unsigned __int128 Wide;
typedef unsigned char Bytes __attribute__((vector_size(16))); /* Most tokens fit in one. */
typedef uint64_t Halves __attribute__((vector_size(16)));

typedef struct {
    const char *path, *data; /* One of the two. */
    int64_t size, start;
} Blob;

typedef struct {
    int spacing;
    bool ignore_case, bytewise, numeric, approximate_integers;
    char absolute[48], relative[48]; /* In decimal, padded with spaces. */
    uint64_t keys[2]; /* Random, so that no output can be made to collide with the answer. */
} Rule;

/* ---- Tokens, found a block of 64 bytes at a time, with a bit for each byte */

typedef struct {
    FILE *file;
    char *buffer, *end; /* A block of spaces follows the data, to stop every scan. */
    int64_t end_offset;
    char *block, *next_block, *refill_at;
    uint64_t blanks, starts; /* In the block: its blanks; the tokens that are yet to be taken. */
} Reader;

typedef struct {
    const char *text;
    size_t length; /* 0 at the end. Above LONGEST: this is the first LONGEST bytes of more. */
} Token;

HOT bool is_blank(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

HOT int64_t offset_of(const Reader *reader, const char *place) {
    return reader->end_offset - (reader->end - place);
}

HOT Bytes bytes_at(const char *place) {
    Bytes bytes;
    return memcpy(&bytes, place, sizeof bytes), bytes;
}

/* A bit for each byte of a comparison's result. The product gathers them in its top byte. */
HOT uint64_t bits_of(Halves flags) {
    flags &= 0x0101010101010101;
    return flags[0] * 0x0102040810204080 >> 56 | flags[1] * 0x0102040810204080 >> 56 << 8;
}

/* Keeps more than the longest token ahead, until the file ends. */
HOT void refill(Reader *reader) {
    size_t left = reader->end - reader->next_block;
    reader->next_block = memmove(reader->buffer, reader->next_block, left);
    size_t added = fread(reader->buffer + left, 1, BUFFER - left, reader->file);
    reader->end = memset(reader->buffer + left + added, ' ', BLOCK + 1);
    reader->end_offset += added;
    reader->refill_at = left + added == BUFFER ? reader->end - LONGEST : reader->end;
}

HOT bool open_reader(Reader *reader, const Blob *blob, const Rule *rule) {
    char *buffer = malloc(BUFFER + BLOCK + 1);
    FILE *file = blob->path   ? fopen(blob->path, "re")
                 : blob->size ? fmemopen((void *)blob->data, blob->size, "r")
                              : fopen("/dev/null", "re");
    *reader = (Reader){file, buffer, buffer, blob->start, buffer, buffer, buffer, 0, 0};
    if (!buffer || !file || fseeko(file, blob->start, SEEK_SET)) return false;
    refill(reader);
    if (!blob->start && !rule->bytewise && !memcmp(buffer, "\xef\xbb\xbf", 3))
        reader->next_block += 3;
    return true;
}

/* False if it could not be read. */
HOT bool close_reader(Reader *reader) {
    bool ok = reader->file && !ferror(reader->file);
    if (reader->file) fclose(reader->file);
    return free(reader->buffer), ok;
}

/* The next block starts after this one's last blank, so that no word is cut. */
HOT void read_block(Reader *reader, const Rule *rule) {
    char *block = reader->block = reader->next_block;
    uint64_t blanks = 0, counted = 0; /* The blanks that are tokens. */
    for (int at = 0; at < BLOCK; at += 16) {
        Bytes bytes = bytes_at(block + at);
        Halves blank = (Halves)((bytes == ' ') | ((Bytes)(bytes - '\t') <= '\r' - '\t'));
        blanks |= bits_of(blank) << at;
        if (rule->spacing == ANY) continue;
        if (rule->spacing == LINES) blank = (Halves)(bytes == '\n');
        else if (!rule->bytewise)
            blank &= ~(Halves)((bytes == '\r') & (bytes_at(block + at + 1) == '\n'));
        counted |= bits_of(blank) << at;
    }
    if (!(reader->blanks = blanks)) return;
    int size = BLOCK - __builtin_clzll(blanks);
    if (size > reader->end - block) size = reader->end - block;
    reader->starts = ((~blanks & (blanks << 1 | 1)) | counted) & ~0ull >> (BLOCK - size);
    reader->next_block += size;
}

HOT Token next_token(Reader *reader, const Rule *rule) {
    while (!reader->starts) {
        if (reader->next_block >= reader->refill_at) refill(reader);
        if (reader->next_block == reader->end) return (Token){reader->end, 0};
        read_block(reader, rule);
        if (reader->blanks) continue;
        size_t length = BLOCK; /* One word fills the block. */
        while (length <= LONGEST && !is_blank(reader->block[length])) length++;
        reader->next_block += length < LONGEST ? length : LONGEST;
        return (Token){reader->block, length};
    }
    int start = __builtin_ctzll(reader->starts), length = __builtin_ctzll(reader->blanks >> start);
    reader->starts &= reader->starts - 1;
    return (Token){reader->block + start, length ? length : 1};
}

HOT size_t size_of(Token token) { return token.length < LONGEST ? token.length : LONGEST; }

/* Up to sixteen bytes of a token, in lower case if case is ignored. */
HOT Halves part_of(Token token, size_t start, const Rule *rule) {
    static const char MASKS[32] = {-1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1};
    size_t left = token.length - start;
    Bytes bytes = bytes_at(token.text + start) & bytes_at(MASKS + 16 - (left < 16 ? left : 16));
    if (rule->ignore_case) bytes |= (Bytes)((Bytes)(bytes - 'A') <= 'Z' - 'A') & ('a' - 'A');
    return (Halves)bytes;
}

/* The number of the line that holds the first blob's `start`, and where that line begins. */
bool line_and_start(const Blob blobs[2], const Rule *rule, int64_t place[2]) {
    Reader reader;
    bool ok = open_reader(&reader, &(Blob){blobs->path, blobs->data, blobs->size, 0}, rule);
    for (place[0] = 1; ok;) {
        if (reader.next_block >= reader.refill_at) refill(&reader);
        int64_t offset = offset_of(&reader, reader.next_block), left = blobs->start - offset;
        if (left <= 0 || reader.next_block == reader.end) break;
        uint64_t newlines = 0;
        for (int at = 0; at < BLOCK; at += 16)
            newlines |= bits_of((Halves)(bytes_at(reader.next_block + at) == '\n')) << at;
        if (left < BLOCK) newlines &= (1ull << left) - 1;
        if (newlines) place[1] = offset + BLOCK - __builtin_clzll(newlines);
        place[0] += __builtin_popcountll(newlines);
        if ((reader.next_block += BLOCK) > reader.end) break;
    }
    return close_reader(&reader) && ok;
}

/* ---- Numbers: the rule of numbers.py, in integers. If digits are dropped, it errs towards no. */

static const Wide FULL = (Wide)1000000000000000 * 1000000000000000;

typedef struct {
    Wide digits; /* The magnitude is digits * 10^exponent, and less than one unit more if cut. */
    int exponent;
    bool negative, integer, cut;
} Number;

static const uint32_t TENS[] = {1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000};

HOT bool is_digit(char c) { return c >= '0' && c <= '9'; }

/* Appends a run of digits to a number, eight at a time while there is room. Returns its end. */
HOT const char *add_digits(const char *at, Number *number) {
    while (!(number->digits >> 64)) {
        Bytes values = bytes_at(at) - '0';
        uint64_t others = ((Halves)(values > 9))[0];
        int taken = (__builtin_ctzll(others | 1ull << 63) + !others) / 8;
        if (!taken) return at;
        /* Neighbours merge: into numbers of two digits, then of four, then of eight. */
        uint64_t merged = ((Halves)values)[0] << (64 - 8 * taken);
        merged = (merged * 10 + (merged >> 8)) & 0x00ff00ff00ff00ff;
        merged = (merged * 100 + (merged >> 16)) & 0x0000ffff0000ffff;
        merged = (merged * 10000 + (merged >> 32)) & 0xffffffff;
        number->digits = (Wide)(uint64_t)number->digits * TENS[taken] + merged;
        if (!is_digit(*(at += taken))) return at;
    }
    for (; is_digit(*at); at++)
        if (number->digits < FULL) number->digits = 10 * number->digits + (*at - '0');
        else number->exponent++, number->cut |= *at != '0';
    return at;
}

/* A blank follows the text, so every loop ends there. */
HOT bool parse(const char *text, size_t length, Number *number) {
    *number = (Number){.negative = *text == '-'};
    const char *first = text + (*text == '-' || *text == '+'), *end = text + length;
    const char *point = add_digits(first, number), *at = point;
    if (*point == '.') at = add_digits(point + 1, number), number->exponent -= at - point - 1;
    if (at - first == (*point == '.')) return false;
    number->integer = point == end;
    if (*at != 'e' && *at != 'E') return at == end;
    int sign = *++at == '-' ? -1 : 1, exponent = 0;
    first = at += *at == '-' || *at == '+';
    while (is_digit(*at) && at - first < 5) exponent = 10 * exponent + (*at++ - '0');
    number->exponent += sign * exponent;
    return at > first && at == end;
}

/* Gives both one exponent, if the first has the greater. */
HOT void align(Number *coarse, Number *fine) {
    for (int gap; (gap = coarse->exponent - fine->exponent) > 0;) {
        int step = coarse->digits >> 64 ? 1 : gap < 8 ? gap : 8;
        if (!coarse->digits) coarse->exponent = fine->exponent;
        else if (!fine->digits) fine->exponent = coarse->exponent;
        else if (coarse->digits < FULL) coarse->digits *= TENS[step], coarse->exponent -= step;
        else fine->cut |= fine->digits % 10 != 0, fine->digits /= 10, fine->exponent++;
    }
}

/* error <= bound * 10^exponent, for an error above zero and a bound below 10^37. */
HOT bool at_most(Wide error, Wide bound, int exponent) {
    for (; exponent < 0 && error <= bound; exponent++) error *= 10;
    for (; exponent > 0 && bound && error > bound; exponent--) bound *= 10;
    return error <= bound;
}

HOT bool surely_close(Token found, Token expected, const Rule *rule, const Number tolerances[2]) {
    Number a, b, absolute = tolerances[0], relative = tolerances[1];
    if (found.length > LONGEST || expected.length > LONGEST ||
        !parse(found.text, found.length, &a) || !parse(expected.text, expected.length, &b))
        return false;
    align(&a, &b), align(&b, &a);
    Wide error = a.negative != b.negative ? a.digits + b.digits
                 : a.digits > b.digits    ? a.digits - b.digits
                                          : b.digits - a.digits;
    error += a.cut + b.cut;
    if (!error || at_most(error, absolute.digits, absolute.exponent - b.exponent)) return true;
    if (a.integer && b.integer && !rule->approximate_integers) return false;
    while (relative.digits > 100000 && b.digits >> 64) b.digits /= 10, relative.exponent++;
    return at_most(error, relative.digits * b.digits, relative.exponent);
}

/* ---- In order */

HOT bool same(Token found, Token expected, const Rule *rule) {
    if (found.length != expected.length) return false;
    for (size_t start = 0; start < size_of(found); start += 16) {
        Halves difference = part_of(found, start, rule) ^ part_of(expected, start, rule);
        if (difference[0] | difference[1]) return false;
    }
    return true;
}

/* Where in each blob the last word ends up to which they surely agree. */
bool agreed_ends(const Blob blobs[2], const Rule *given, int64_t ends[2]) {
    const Rule rule = *given;
    Number tolerances[2];
    parse(rule.absolute, strcspn(rule.absolute, " "), &tolerances[0]);
    parse(rule.relative, strcspn(rule.relative, " "), &tolerances[1]);
    Reader output, answer;
    bool ok = open_reader(&output, &blobs[0], &rule);
    ok &= open_reader(&answer, &blobs[1], &rule);
    int64_t output_end = blobs[0].start, answer_end = blobs[1].start;
    while (ok) {
        Token found = next_token(&output, &rule), expected = next_token(&answer, &rule);
        if (!found.length || !expected.length) break;
        if (!same(found, expected, &rule) &&
            !(rule.numeric && surely_close(found, expected, &rule, tolerances)))
            break;
        if (is_blank(*found.text)) continue;
        output_end = offset_of(&output, found.text + size_of(found));
        answer_end = offset_of(&answer, expected.text + size_of(expected));
    }
    ends[0] = output_end, ends[1] = answer_end;
    ok &= close_reader(&output);
    return close_reader(&answer) && ok;
}

/* ---- In any order. While few items are distinct, all are counted. Otherwise sums of hashes show
 * which buckets differ, and a second pass counts only their items. */

typedef struct {
    int64_t counts[2], side, offset; /* In the output and the answer; where it first occurs. */
    uint64_t hash;
    size_t next; /* In its chain. 0 ends one, so the first item is not used. */
} Item;

typedef struct {
    uint64_t sums[BUCKETS];
    bool second_pass, failed;
    size_t chains[CHAINS], count, capacity;
    Item *items;
} Tally;

HOT uint64_t mix(uint64_t first, uint64_t second, const Rule *rule) {
    Wide product = (Wide)(first ^ rule->keys[0]) * (second ^ rule->keys[1]);
    return product ^ product >> 64;
}

HOT void count_item(Tally *tally, uint64_t hash, int side, int64_t offset, int64_t times) {
    size_t *chain = &tally->chains[hash / BUCKETS % CHAINS], index = *chain;
    while (index && tally->items[index].hash != hash) index = tally->items[index].next;
    if (!index) {
        if (tally->count + 1 >= tally->capacity) {
            Item *more = realloc(tally->items, (2 * tally->count + 64) * sizeof *more);
            if (!more) return (void)(tally->failed = true);
            tally->items = more, tally->capacity = 2 * tally->count + 64;
        }
        tally->items[index = ++tally->count] = (Item){{0, 0}, side, offset, hash, *chain};
        *chain = index;
    }
    tally->items[index].counts[side] += times;
}

HOT void add_item(Tally *tally, uint64_t hash, int side, int64_t offset, int64_t times) {
    if (!tally->second_pass) tally->sums[hash % BUCKETS] += hash * (side ? -times : times);
    if (tally->second_pass ? tally->sums[hash % BUCKETS] != 0 : tally->count <= FEW)
        count_item(tally, hash, side, offset, times);
}

HOT uint64_t hash_after(uint64_t hash, Token token, const Rule *rule) {
    Halves part = part_of(token, 0, rule);
    hash = mix(hash ^ part[0], part[1], rule);
    for (size_t at = 16; at < size_of(token); at += 16)
        part = part_of(token, at, rule), hash = mix(hash ^ part[0], part[1], rule);
    return mix(hash, token.length, rule);
}

static void add_items(Tally *tally, const Blob *blob, int side, const Rule rule) {
    Reader reader;
    bool ok = open_reader(&reader, blob, &rule);
    int64_t empty_lines = 0, first_empty = 0; /* Those at the end never count. */
    for (Token token; ok && (token = next_token(&reader, &rule)).length;) {
        int64_t start = offset_of(&reader, token.text);
        if (*token.text == '\n') {
            if (!empty_lines++) first_empty = start;
            continue;
        }
        if (empty_lines) add_item(tally, mix(0, 0, &rule), side, first_empty, empty_lines);
        empty_lines = 0;
        uint64_t hash = hash_after(0, token, &rule);
        while (rule.spacing != ANY && (token = next_token(&reader, &rule)).length &&
               *token.text != '\n')
            hash = hash_after(hash, token, &rule);
        add_item(tally, hash, side, start, 1);
    }
    tally->failed |= !close_reader(&reader) || !ok;
}

/* The first four fields of an item whose counts differ. They stay zero if there is none. */
bool odd_item(const Blob blobs[2], const Rule *rule, int64_t item[4]) {
    Tally *tally = calloc(1, sizeof *tally);
    if (!tally) return false;
    for (int side = 0; side < 2; side++) add_items(tally, &blobs[side], side, *rule);
    int differing = 0;
    for (int bucket = 0; bucket < BUCKETS; bucket++)
        if (tally->sums[bucket] && ++differing > KEPT) tally->sums[bucket] = 0;
    if (tally->count > FEW) {
        tally->second_pass = true, tally->count = 0;
        memset(tally->chains, 0, sizeof tally->chains);
        for (int side = 0; differing && side < 2; side++)
            add_items(tally, &blobs[side], side, *rule);
    }
    for (size_t index = tally->count; index; index--)
        if (tally->items[index].counts[0] != tally->items[index].counts[1])
            memcpy(item, &tally->items[index], 4 * sizeof *item);
    bool ok = !tally->failed && (!differing || item[0] != item[1]);
    return free(tally->items), free(tally), ok;
}
