# Runs a Perl source block for its value. The protocol is described in programs.ts.
package Daybook;

sub json {
    my ($value, $depth) = @_;
    if (ref $value eq "ARRAY" && $depth < 50) {
        # As in Org, a plain list is a column.
        my @parts = $depth ? @$value : map { ref eq "ARRAY" || !defined ? $_ : [$_] } @$value;
        return "[" . join(",", map { json($_, $depth + 1) } @parts) . "]";
    }
    return "null" if !defined $value && $depth == 1;
    my $text = "" . ($value // "");
    utf8::encode($text) if utf8::is_utf8($text);
    $text =~ s/([\x00-\x1f"\\])/sprintf("\\u%04x", ord $1)/ge;
    return "\"$text\"";
}

my ($script, $reply) = delete @ENV{qw(DAYBOOK_SCRIPT DAYBOOK_REPLY)};
my $value = do { package main; do $script };
die $@ if $@;
local ($\, $,);
open my $file, ">:raw", $reply or die $!;
print $file '{"data":', json($value, 0), "}";
