/* What is said between a program and `respline ... --serve`, which converts files for it.
 *
 * Each message is a GVariant on a line of its own. The command greets with the extensions that it knows, and
 * then answers each request. An empty line, or the end of its input, ends it at once. */
#pragma once

/* It begins each of the command's lines, among which its libraries may print others. */
#define RSP_REPLY_MARK "respline-reply "

#define RSP_GREETING_TYPE "as"
/* The kind, the source and the target. */
#define RSP_REQUEST_TYPE "(iayay)"
#define RSP_REQUEST_FORMAT "(i^ay^ay)"
/* An error's code or -1; its message, or what the result lacks; whether NaN was met; a width and a height. */
#define RSP_REPLY_TYPE "(iaybii)"
#define RSP_REPLY_FORMAT "(i^aybii)"

typedef enum
{
  RSP_REQUEST_MEASURE, /* only gives the source's size */
  RSP_REQUEST_CONVERT,
  RSP_REQUEST_DRAFT, /* the same into a lossless file of one page, for another program to encode */
  RSP_REQUEST_PLACE  /* puts what that has made into the target's place */
} RspRequest;
