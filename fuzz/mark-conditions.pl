# For fuzz/remove-checks, which runs it on a copy: rewrites these C# files so that each condition of a numbered check can be switched off.
# A condition is the first argument of a call of Require or Expect, or one of the clauses that && joins there.
# Prints a line for each: its name, its check's number and its text.
use strict;
use warnings;

sub slurp { local $/; open my $in, '<', $_[0] or die "$_[0]: $!"; <$in> }

my %number = slurp('src/Equitally/Verification/Check.cs') =~ /^\s*(\w+) = (\d+),$/mg;

# The readers whose Expect ends in one Require.
my %check_of_reader = (StatementReader => 'HeaderForm', FieldReader => 'HeaderForm', ReceiptJson => 'ReceiptForm');

# A string, a bracketed group, or one other character.
my $token = qr/("(?:[^"\\]|\\.)*"|[(\[{](?:(?-1))*+[)\]}]|[^"()\[\]{}])/;

for my $path (@ARGV) {
    my $source = slurp($path);
    my ($file) = $path =~ /(\w+)\.cs$/;
    my $marked = $source;
    $marked =~ s{(?<!void )\b(?<call>Require|Expect)\((?<condition>(?:(?!,)$token)+)(?=,\s*(?:Check\.(?<check>\w+))?)}{
        my ($whole, $start, %part) = ($&, $-[0], %+);
        my $check = $part{call} eq 'Require' ? $part{check} : $check_of_reader{$file};
        my $line = 1 + (substr($source, 0, $start) =~ tr/\n//);
        $check ? "$part{call}(" . mark("$file.cs:$line", $number{$check}, $part{condition}) : $whole
    }ge;
    open my $out, '>', $path or die "$path: $!";
    print $out $marked;
}

sub mark {
    my ($place, $check, $condition) = @_;
    my @clauses = ('');
    my $joined_by_and = 1;
    while ($condition =~ /\G(?:&&|\|\||\ \?\ |$token)/g) {
        my $piece = $&;
        $joined_by_and = 0 if $piece eq '||' || $piece eq ' ? ';
        if ($piece eq '&&') { push @clauses, '' } else { $clauses[-1] .= $piece }
    }
    @clauses = ($condition) unless $joined_by_and;
    my $index = 0;
    return join ' && ', map {
        my $name = "$place." . ++$index;
        print "$name $check ", s/\s+/ /gr =~ s/^ | $//gr, "\n";
        "Equitally.Removed.Or(\"$name\", $_)";
    } @clauses;
}
